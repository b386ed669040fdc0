"""A stand-in for PTAGIS and DART on loopback."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import unquote


class Reply(NamedTuple):
    body: bytes = b""
    status: int = 200
    headers: tuple = ()
    length: int | None = None
    is_slow: bool = False


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        asked = unquote(self.path)
        self.server.asked.append(asked)
        known = (replies for part, replies in self.server.replies.items() if part in asked)
        replies = next(known, [Reply(status=404)])
        reply = replies.pop(0) if len(replies) > 1 else replies[0]
        if reply.is_slow:
            self.server.is_closing.wait()
            return
        self.send_response(reply.status)
        for name, value in [*reply.headers, ("Content-Length", reply.length or len(reply.body))]:
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(reply.body)

    def log_message(self, *_):
        pass


@contextmanager
def service():
    """`replies` maps a part of an address to its replies in turn. The last is repeated."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.replies, server.asked, server.is_closing = {}, [], threading.Event()
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    try:
        yield server
    finally:
        server.is_closing.set()
        server.shutdown()
        server.server_close()
