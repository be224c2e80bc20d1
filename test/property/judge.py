"""Holds one program's report against what its runs did."""

from collections import Counter


class Judgement:
    """`defects` fail the test. `shortfalls` are what the analyzer might still learn to do."""

    def __init__(self, program, report, contracts, sampled, replays):
        self.program, self.report, self.contracts = program, report, contracts
        self.defects, self.shortfalls, self.counts = [], [], Counter(programs=1)
        if report.failure:
            self.defects.append(f"analyzer failed: {report.failure}")
            return
        self.accesses = [each for function in report.functions for each in function["accesses"]]
        self.outside = self.events_outside_interval()
        events = sampled + [event for replay in replays if replay for event in replay]
        self.check_proofs(events)
        for access in self.accesses:
            self.check_conditional_access(access, events)
        for function in report.functions:
            self.check_termination(function, events)
        for warning, replay in zip(report.diagnostics, replays):
            # With no entry in view, a witness is a series of calls. The samples stand in for it.
            if not program.shows_entry:
                self.check_warning(warning, sampled)
            elif replay is None and warning["witness"]:
                self.check_local_warning(warning, sampled)
            else:
                self.check_warning(warning, replay)
        self.count(events)

    def events_outside_interval(self):
        """A slip can turn one convention into another, so the report's own word is then taken.

        Without the generator's ends in the report, the probes froze some other interval than
        the one that the report speaks of, and nothing can be said.
        """
        intervals = [each for function in self.report.functions
                     if function["line"] == self.program.line for each in function["intervals"]]
        if [(each["low"], each["high"]) for each in intervals] != self.program.ends:
            return None
        return [{"below", "above"} | ({"at-high"} if convention != "closed" else set())
                for convention in (self.program.convention or each["convention"]
                                   for each in intervals)]

    def escapes(self, event):
        return (self.outside is not None and event.site >= 0
                and event.kind in self.outside[self.program.sites[event.site].interval])

    def breaks_interval(self, event):
        # A function that touches its open end is granted the wider, closed interval.
        return self.escapes(event) and (event.kind != "at-high" or bool(self.program.convention))

    def verdict(self, number):
        site = self.program.sites[number]
        for each in self.accesses:
            if ((each["line"], each["text"]) == (site.line, site.text)
                    and 0 <= each["column"] - site.column < len(site.text)):
                return each
        return None

    def describe(self, event):
        if event.site < 0:
            return event.input
        site = self.program.sites[event.site]
        return f"'{site.text}' on line {site.line + 1} with {event.input}"

    def check_proofs(self, events):
        listed = {each["line"] for each in self.accesses}
        for event in events:
            if event.kind == "stray":
                self.defects.append(f"generator fault: a run dies outside a probe: {event.input}")
            if event.site < 0:
                continue
            verdict = self.verdict(event.site)
            if verdict is None:
                if event.kind == "reached" and self.program.sites[event.site].line in listed:
                    self.defects.append(f"access left out: {self.describe(event)}")
            elif event.kind == "fault" and verdict["bounds"] == "proved":
                self.defects.append(f"false proof of bounds: {self.describe(event)}")
            elif self.breaks_interval(event) and verdict["interval"] == "proved":
                self.defects.append(f"false proof of interval: {self.describe(event)}")

    def keeping_contract(self, reason, events):
        """The events that a conditional verdict answers for, or None if that cannot be told."""
        if dropped := self.contracts.dropped:
            self.counts["conditionals dropped"] += 1
            self.shortfalls.append(f"cannot evaluate '{dropped[0]}'")
            return None
        kept = [event for event in events if not event.broken & self.contracts.excuses(reason)]
        self.counts["conditionals tried" if kept else "conditionals not reached"] += 1
        return kept

    def check_conditional_access(self, access, events):
        tests = {"bounds": lambda event: event.kind == "fault", "interval": self.breaks_interval}
        claims = [claim for claim in tests if access[claim] == "conditional"
                  and (claim == "bounds" or self.outside is not None)]
        if not claims:
            return
        here = [event for event in events if event.site >= 0 and self.verdict(event.site) is access]
        kept = self.keeping_contract(access["reason"], here) or []
        for claim in claims:
            for event in filter(tests[claim], kept):
                self.defects.append(f"false contract for {claim}: {self.describe(event)}, "
                                    f"though {access['reason']}")

    def check_termination(self, function, events):
        name, verdict = function["name"], function["termination"]
        if verdict == "violated":
            self.counts["termination violated"] += 1
            if all(each["check"] != "vintv-no-progress" for each in self.report.diagnostics):
                self.defects.append(f"termination of '{name}' is violated with no warning")
        if verdict not in ("proved", "conditional") or name not in self.program.functions:
            return
        own = [event for event in events if event.kind in ("entered", "runaway")
               and event.index == self.program.functions[name].lines.start]
        if verdict == "conditional":
            own = self.keeping_contract(function["termination_reason"], own) or []
        self.counts[f"termination {verdict}"] += bool(own)
        lie = "proof of" if verdict == "proved" else "contract for"
        self.defects += [f"false {lie} termination: '{name}' does not end with {event.input}"
                         for event in own if event.kind == "runaway"]

    def check_local_warning(self, warning, sampled):
        """Its run starts below the entry, which may never pass such inputs."""
        if any(map(self.sign_of(warning["check"]), sampled)) or warning["reproduces"]:
            self.counts["warnings confirmed"] += 1
        elif warning["reproduces"] is None:
            self.counts["warnings not checked"] += 1
        else:
            self.defects.append(f"false warning: {warning['check']} on line {warning['line'] + 1}, "
                                "whose reproducer does not fail")

    def sign_of(self, check):
        return {
            "vintv-out-of-bounds": lambda event: event.kind == "fault",
            "vintv-suspicious-count": lambda event: event.kind == "fault",
            "vintv-interval-escape": self.escapes,
            "vintv-no-progress": lambda event: event.kind == "endless",
        }[check]

    def check_warning(self, warning, replay):
        check, witness = warning["check"], warning["witness"]
        said = f"{check} on line {warning['line'] + 1}, witness " + str(
            witness and {key: value for key, value in witness.items() if key != "calls"})[:300]
        if replay is None:
            self.defects.append(f"warning with no run: {said}")
            return
        if check == "vintv-interval-escape" and self.outside is None:
            self.counts["warnings not checked"] += 1
            return
        shown = list(filter(self.sign_of(check), replay))
        if not shown and witness and any(isinstance(each, dict)
                                         for each in witness["inputs"].values()):
            # The report gives only the start of a long list, and the run needed the rest.
            self.counts["warnings not checked"] += 1
        elif not shown:
            did = sorted({event.kind for event in replay})
            self.defects.append(f"false warning: {said}; the run shows only {did}")
        elif (check == "vintv-out-of-bounds" and self.program.shows_entry
              and not agrees(witness, shown[0])):
            self.defects.append(f"wrong witness: {said}; the run fails at index {shown[0].index} "
                                f"of {shown[0].size}: {self.describe(shown[0])}")
        else:
            self.counts["warnings confirmed"] += 1

    def count(self, events):
        reached = [self.verdict(event.site) for event in events if event.kind == "reached"]
        reached = list({id(each): each for each in reached if each}.values())
        self.counts["bounds proofs tried"] = sum(each["bounds"] == "proved" for each in reached)
        if self.outside is not None:
            self.counts["interval proofs tried"] = sum(
                each["interval"] == "proved" for each in reached)
        if not self.report.functions:
            self.counts["not spotted"] += 1
            self.shortfalls.append("not spotted")
        faults = [event for event in events if event.kind in ("fault", "endless")
                  or self.escapes(event) and (self.verdict(event.site) or {}).get("interval")]
        if faults or self.report.diagnostics:
            self.counts["faulty"] += 1
            self.counts["found"] += bool(self.report.diagnostics)
            if self.report.functions and not self.report.diagnostics:
                self.shortfalls.append(f"missed {faults[0].kind}: {self.describe(faults[0])}")
            return
        unproved = [each for each in self.accesses if each["bounds"] != "proved"]
        self.counts["no fault seen"] += 1
        self.counts["proved"] += bool(self.accesses) and not unproved
        for each in unproved[:1]:
            self.shortfalls.append(f"{each['bounds']}: '{each['text']}' on line "
                                   f"{each['line'] + 1}: {each['reason']}")


def agrees(witness, fault):
    """Only a container's probe knows the index and the size. It prints them in 64 bits."""
    if fault.size < 0:
        return True
    return witness["size"] == fault.size and (witness["index"] - fault.index) % 2**64 == 0
