// Adds tooltips, steps through runs and jumps between accesses. The user's text
// only ever goes through textContent.
"use strict";

function make(tag, text = "") {
  const element = document.createElement(tag);
  element.textContent = text;
  return element;
}

function makeButton(text, action) {
  const button = make("button", text);
  button.addEventListener("click", action);
  return button;
}

// One tooltip serves all accesses, so that their number costs nothing.
function addTooltip() {
  const tip = make("div");
  tip.id = "tip";
  tip.setAttribute("role", "tooltip");
  tip.hidden = true;
  document.body.append(tip);
  let owner = null;

  function place() {
    if (!owner) return;
    const margin = 8;
    const box = owner.getBoundingClientRect();
    tip.style.left = "0";
    const room = document.documentElement.clientWidth - tip.offsetWidth - margin;
    const fitsBelow = box.bottom + tip.offsetHeight + margin < innerHeight;
    tip.style.left = `${Math.max(margin, Math.min(box.left, room))}px`;
    tip.style.top = `${fitsBelow ? box.bottom : box.top - tip.offsetHeight}px`;
  }

  function show(mark) {
    if (mark === owner) return;
    owner?.removeAttribute("aria-describedby");
    owner = mark;
    tip.hidden = !mark;
    if (!mark) return;
    // A title is for pages without scripts. Left on, it would show as well.
    for (let each = mark; each.matches("mark"); each = each.parentElement) {
      if (each.title) each.dataset.grounds = each.title;
      each.removeAttribute("title");
    }
    tip.className = mark.classList[0];
    tip.replaceChildren(...mark.dataset.grounds.split("\n\n").map((paragraph) => {
      const [text, verdicts, ...grounds] = paragraph.split("\n");
      const entry = make("p");
      entry.append(make("code", text), make("b", verdicts),
        ...grounds.map((line) => make("span", line)));
      return entry;
    }));
    mark.setAttribute("aria-describedby", tip.id);
    place();
  }

  // Not mouseover, which also fires when the keyboard scrolls the page.
  document.addEventListener("mousemove", ({ target }) => {
    const mark = target.closest?.("mark") ?? null;
    if (mark || !(tip.contains(target) || owner === document.activeElement)) show(mark);
  });
  document.addEventListener("focusin", ({ target }) => show(target.closest("mark")));
  document.addEventListener("focusout", () => show(null));
  document.addEventListener("keydown", ({ key }) => key === "Escape" && show(null));
  addEventListener("scroll", place, { passive: true });
  addEventListener("resize", place);
}

function addSteps(run) {
  const steps = [...run.querySelectorAll(".step")];
  if (steps.length < 2) return;
  const cells = run.querySelectorAll(".cells td:not(.remark)");
  const status = make("output");
  // At -1 the whole run shows.
  let current = -1;

  function go(step) {
    current = step;
    let isLater = false;
    for (const row of run.querySelectorAll("tr")) {
      row.classList.toggle("later", isLater);
      row.classList.toggle("current", row === steps[step]);
      isLater = isLater || row === steps[step];
    }
    const span = steps[step]?.querySelector(".span");
    const first = Number(span?.dataset.column);
    cells.forEach((cell, column) => cell.classList.toggle("inside",
      Boolean(span) && column >= first && column < first + span.colSpan));
    run.classList.toggle("stepping", step >= 0);
    status.textContent = step < 0 ? `${steps.length} steps` : `Step ${step + 1} of ${steps.length}`;
  }

  const controls = make("span");
  controls.className = "controls";
  controls.append(status,
    makeButton("Back", () => go((current < 0 ? steps.length : current) - 1)),
    makeButton("Step", () => go(current + 1 < steps.length ? current + 1 : -1)),
    makeButton("All", () => go(-1)));
  run.querySelector("figcaption").append(controls);
  go(-1);
}

// Tab stops at every access, which is too slow a way through a large project.
function addJumps() {
  const marks = [...document.querySelectorAll("mark[tabindex]:not(.proved)")];
  if (marks.length === 0) return;
  let last = null;
  document.addEventListener("focusin", ({ target }) => {
    if (target.matches("mark")) last = target;
  });

  function jump(forward) {
    const side = forward ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
    const order = forward ? marks : [...marks].reverse();
    let next = order[(order.indexOf(last) + 1) % order.length];
    if (last?.matches(".proved"))
      next = order.find((mark) => last.compareDocumentPosition(mark) & side) ?? next;
    next.scrollIntoView({ block: "center" });
    next.focus();
  }

  const button = makeButton("Next not proved", () => jump(true));
  button.title = "Or press n, and p to go back";
  document.querySelector("nav").append(button);
  document.addEventListener("keydown", ({ key, ctrlKey, metaKey, altKey }) => {
    if ((key === "n" || key === "p") && !ctrlKey && !metaKey && !altKey) jump(key === "n");
  });
}

function unfoldForPrint() {
  let folded = [];
  addEventListener("beforeprint", () => {
    folded = [...document.querySelectorAll("details:not([open])")];
    for (const details of folded) details.open = true;
  });
  addEventListener("afterprint", () => {
    for (const details of folded) details.open = false;
  });
}

addTooltip();
document.querySelectorAll(".run").forEach(addSteps);
addJumps();
unfoldForPrint();
