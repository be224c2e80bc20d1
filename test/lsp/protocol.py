# RUN: %enter && %python %s %vintv

import sys
from pathlib import Path

from client import BUGGY, PATIENCE_S, Client, position

vintv = sys.argv[1]
PARSE_ERROR, INVALID_REQUEST, NO_METHOD, INVALID_PARAMS = -32700, -32600, -32601, -32602
NOT_INITIALIZED = -32002


def code_of(answer):
    return answer["error"]["code"]


def malformed_messages_get_errors():
    client = Client(vintv).start()
    for body, code in [
        (b"{not json", PARSE_ERROR),
        (b'"\xff"', PARSE_ERROR),
        (b"", PARSE_ERROR),
        (b"[1, 2]", INVALID_REQUEST),
        (b'{"method": "shutdown"}', INVALID_REQUEST),
        (b'{"jsonrpc": "2.0", "method": 7}', INVALID_REQUEST),
    ]:
        client.send(body)
        answer = client.receive()
        assert (answer["id"], code_of(answer)) == (None, code), answer
    client.write(b"Content-Length: many\r\n\r\n")
    assert code_of(client.receive()) == PARSE_ERROR

    client.notify("no/suchNotification", {})
    client.notify("textDocument/didOpen", {"textDocument": 1})
    assert code_of(client.request("no/suchMethod", {})) == NO_METHOD
    assert code_of(client.request("textDocument/hover", {"position": "x"})) == INVALID_PARAMS
    closed = {"textDocument": {"uri": "file:///closed.c"}, "position": position(0, 0)}
    assert code_of(client.request("textDocument/hover", closed)) == INVALID_PARAMS
    client.stop()


def requests_wait_for_their_phase():
    client = Client(vintv)
    assert code_of(client.request("shutdown", None)) == NOT_INITIALIZED
    client.start()
    assert code_of(client.request("initialize", {})) == INVALID_REQUEST
    assert client.request("shutdown", None)["result"] is None
    assert code_of(client.request("textDocument/hover", {})) == INVALID_REQUEST
    client.notify("exit", None)
    assert client.process.wait(PATIENCE_S) == 0


def an_abrupt_end_is_a_failure():
    client = Client(vintv).start()
    client.notify("exit", None)
    assert client.process.wait(PATIENCE_S) == 1

    client = Client(vintv).start()
    client.open(Path("sort.cpp").absolute(), BUGGY)
    client.write(b"Content-Length: 100\r\n\r\n{")
    client.input.close()
    assert client.process.wait(PATIENCE_S) == 1


malformed_messages_get_errors()
requests_wait_for_their_phase()
an_abrupt_end_is_a_failure()
