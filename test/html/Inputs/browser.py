"""Drives a headless Chromium over a pipe, with real keys and a real pointer."""

import fcntl
import json
import os
import subprocess
import tempfile
from pathlib import Path

FLAGS = ["--headless", "--remote-debugging-pipe", "--disable-gpu", "--log-level=3",
         "--disable-dev-shm-usage", "--disable-background-networking",
         "--host-resolver-rules=MAP * ~NOTFOUND"]
KEY_CODES = {"Tab": 9, "Escape": 27}


class Browser:
    def __enter__(self):
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        its_input, commands = os.pipe()
        replies, its_output = os.pipe()

        # Chromium reads descriptor 3 and writes 4, which the pipes may hold now.
        def connect():
            ends = [fcntl.fcntl(end, fcntl.F_DUPFD, 5) for end in (its_input, its_output)]
            os.dup2(ends[0], 3)
            os.dup2(ends[1], 4)

        # The sandbox refuses to start for root.
        sandbox = ["--no-sandbox"] if os.geteuid() == 0 else []
        self.process = subprocess.Popen(
            ["chromium", *FLAGS, *sandbox, f"--user-data-dir={self.profile.name}"],
            preexec_fn=connect, close_fds=False)
        os.close(its_input)
        os.close(its_output)
        self.commands = open(commands, "wb")
        self.replies = open(replies, "rb", buffering=0)
        self.unread = b""
        self.events = []
        self.address = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.address = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)
        self.resize(1100, 800)
        return self

    def __exit__(self, *_):
        # It ends when its input does.
        self.commands.close()
        self.process.wait()
        self.profile.cleanup()

    def receive(self):
        while b"\0" not in self.unread:
            more = self.replies.read(1 << 16)
            assert more, "Chromium has ended"
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method, **params):
        request = {"id": 1, "method": method, "params": params, **self.address}
        self.commands.write(json.dumps(request).encode() + b"\0")
        self.commands.flush()
        while "id" not in (reply := self.receive()):
            pass
        assert "error" not in reply, reply
        return reply["result"]

    def seen(self, method):
        return [event["params"] for event in self.events if event["method"] == method]

    def load(self, file):
        self.events.clear()
        loader = self.call("Page.navigate", url=Path(file).resolve().as_uri())["loaderId"]
        while all(each["frame"]["loaderId"] != loader
                  for each in self.seen("Page.frameNavigated")):
            self.receive()
        self.evaluate("""document.readyState === "complete" ||
                         new Promise((done) => addEventListener("load", () => done()))""")

    def evaluate(self, expression):
        reply = self.call("Runtime.evaluate", expression=expression, returnByValue=True,
                          awaitPromise=True)
        assert "exceptionDetails" not in reply, reply
        return reply["result"].get("value")

    def each(self, selector, expression="e.textContent"):
        """The value of an expression for each element `e` that matches."""
        return self.evaluate(
            f"[...document.querySelectorAll({json.dumps(selector)})].map((e) => {expression})")

    def resize(self, width, height):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=False)

    def press(self, key):
        for kind in ("keyDown", "keyUp"):
            self.call("Input.dispatchKeyEvent", type=kind, key=key,
                      windowsVirtualKeyCode=KEY_CODES.get(key, 0))

    def settle(self):
        self.evaluate("new Promise((done) => "
                      "requestAnimationFrame(() => requestAnimationFrame(done)))")

    def point_at(self, selector):
        # Blocks that come into view are laid out only then, which may move the target.
        for _ in range(2):
            self.each(selector, "e.scrollIntoView({block: 'center'})")
            self.settle()
        [box] = self.each(selector, "e.getClientRects()[0].toJSON()")
        self.call("Input.dispatchMouseEvent", type="mouseMoved", x=box["x"] + 3,
                  y=box["y"] + box["height"] / 2)
