"""A small LSP client, for the tests and the benchmark."""

import json
import os
import select
import subprocess
from pathlib import Path
from typing import Any

Message = dict[str, Any]
EXAMPLES = Path(__file__).resolve().parents[2] / "docs" / "examples"
BUGGY = (EXAMPLES / "insertion_sort_buggy.cpp").read_text()
FIXED = (EXAMPLES / "insertion_sort_fixed.cpp").read_text()
# Only a hung server waits this long.
PATIENCE_S = 120


def position(line: int, character: int) -> Message:
    return {"line": line, "character": character}


def span(line: int, start: int, end: int) -> Message:
    return {"start": position(line, start), "end": position(line, end)}


def apply_edit(text: str, edit: Message) -> str:
    """Applies an edit within one line, counting in UTF-16 units."""
    lines = text.splitlines(keepends=True)
    start, end = edit["range"]["start"], edit["range"]["end"]
    units = lines[start["line"]].encode("utf-16-le")
    before, after = units[: 2 * start["character"]], units[2 * end["character"]:]
    lines[start["line"]] = before.decode("utf-16-le") + edit["newText"] + after.decode("utf-16-le")
    return "".join(lines)


class Client:
    def __init__(self, vintv: str, *flags: str) -> None:
        self.process = subprocess.Popen(
            [vintv, "--lsp", *flags], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        assert self.process.stdin and self.process.stdout
        self.input, self.output = self.process.stdin, self.process.stdout.fileno()
        self.unread = b""
        self.last_id = 0
        self.versions: dict[Path, int] = {}
        self.received: list[Message] = []

    def start(self, debounce: int = 0, capabilities: Message | None = None) -> "Client":
        options = {"debounceMilliseconds": debounce}
        answer = self.request(
            "initialize", {"capabilities": capabilities or {}, "initializationOptions": options}
        )
        assert answer["result"]["serverInfo"]["name"] == "vintv"
        self.notify("initialized", {})
        return self

    def stop(self) -> None:
        assert self.request("shutdown", None)["result"] is None
        self.notify("exit", None)
        assert self.process.wait(PATIENCE_S) == 0

    def write(self, data: bytes) -> None:
        self.input.write(data)
        self.input.flush()

    def send(self, body: bytes) -> None:
        self.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def notify(self, method: str, params: Any, **more: Any) -> None:
        message = {"jsonrpc": "2.0", "method": method, "params": params, **more}
        self.send(json.dumps(message).encode())

    def ask(self, method: str, params: Any) -> int:
        self.last_id += 1
        self.notify(method, params, id=self.last_id)
        return self.last_id

    def receive(self) -> Message:
        while True:
            header, found, rest = self.unread.partition(b"\r\n\r\n")
            if found and len(rest) >= (length := int(header.split(b":")[1])):
                self.unread = rest[length:]
                self.received.append(json.loads(rest[:length]))
                return self.received[-1]
            assert select.select([self.output], [], [], PATIENCE_S)[0], "the server hangs"
            chunk = os.read(self.output, 1 << 16)
            assert chunk, "the server ended"
            self.unread += chunk

    def answer_to(self, number: int) -> Message:
        while (message := self.receive()).get("id") != number or "method" in message:
            pass
        return message

    def request(self, method: str, params: Any) -> Message:
        return self.answer_to(self.ask(method, params))

    def query(self, feature: str, path: Path, **params: Any) -> Any:
        document = {"textDocument": {"uri": path.as_uri()}}
        return self.request(f"textDocument/{feature}", document | params)["result"]

    def open(self, path: Path, text: str) -> None:
        self.versions[path] = 1
        document = {"uri": path.as_uri(), "languageId": "cpp", "version": 1, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": document})

    def change(self, path: Path, text: str, **more: Any) -> None:
        self.versions[path] += 1
        document = {"uri": path.as_uri(), "version": self.versions[path]}
        changes = [{"text": text, **more}]
        self.notify("textDocument/didChange", {"textDocument": document, "contentChanges": changes})

    def close(self, path: Path) -> None:
        del self.versions[path]
        self.notify("textDocument/didClose", {"textDocument": {"uri": path.as_uri()}})

    def diagnostics(self, path: Path) -> list[Message]:
        """Waits for the next diagnostics of the file's present version."""
        while True:
            params = self.receive().get("params", {})
            if params.get("uri") == path.as_uri():
                if params.get("version") == self.versions.get(path):
                    return list(params["diagnostics"])
