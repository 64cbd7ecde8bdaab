"""Serves one board to the engineer's own browser: on loopback, under a secret path, and only to be read."""

import json
import re
import secrets
import socketserver
import threading
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from pathlib import PurePosixPath
from urllib.parse import unquote

from reportgen.cli.live.board import Board
from reportgen.core.errors import Refusal
from reportgen.resources import TEMPLATES

_LOOPBACK = "127.0.0.1"
_LONGEST_WAIT = 25  # seconds
_PAGE_FILES = {"": "page.html", "page.js": "page.js", "page.css": "page.css"}
_PAGE_POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; frame-src 'self'"
_TYPES = {
    ".html": "text/html; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".json": "application/json",
    ".pdf": "application/pdf",
}


class Server(socketserver.ThreadingTCPServer):
    """Not `HTTPServer`, which looks up the machine's name and may wait for the network."""

    daemon_threads = True

    def __init__(self, board: Board) -> None:
        try:
            super().__init__((_LOOPBACK, 0), _Handler)
        except OSError:
            raise Refusal("не удаётся открыть страницу на этом компьютере; уберите ключ --open") from None
        self.board = board
        self.host = f"{_LOOPBACK}:{self.server_address[1]}"
        self.secret = secrets.token_urlsafe(16)  # other users of the machine share its loopback
        self.url = f"http://{self.host}/{self.secret}/"
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def close(self) -> None:
        """Stop listening."""
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    server: Server
    timeout = 60

    def handle(self) -> None:
        with suppress(ConnectionError):  # a tab was closed
            super().handle()

    def log_message(self, format: str, *args: object) -> None:
        """The terminal is for the build's own messages."""

    def do_GET(self) -> None:
        path, _, query = self.path.partition("?")
        secret, _, name = path.removeprefix("/").partition("/")
        # A site that points its own name at this machine sends that name as the host.
        is_ours = self.headers["Host"] == self.server.host
        if is_ours and secrets.compare_digest(secret.encode(), self.server.secret.encode()):
            self._answer(unquote(name), query)
        else:
            self.send_error(HTTPStatus.NOT_FOUND)

    def _answer(self, name: str, query: str) -> None:
        """A name is only ever looked up; it never becomes a path."""
        board = self.server.board
        if name in _PAGE_FILES:
            file = TEMPLATES / "live" / _PAGE_FILES[name]
            self._send(file.name, file.read_bytes(), _PAGE_POLICY)
        elif name == "state":
            version = int(query) if re.fullmatch("[0-9]{1,9}", query) else -1
            self._send("state.json", json.dumps(board.after(version, _LONGEST_WAIT)).encode())
        elif name == "note":
            self._send("note.html", board.note)
        elif written := board.files.get(name):
            try:
                content = written.read_bytes()
            except OSError:
                self.send_error(HTTPStatus.NOT_FOUND)
            else:
                self._send(name, content)
        else:
            self.send_error(HTTPStatus.NOT_FOUND)

    def _send(self, name: str, content: bytes, policy: str = "") -> None:
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", _TYPES.get(PurePosixPath(name).suffix, "application/octet-stream"))
        self.send_header("Content-Length", str(len(content)))
        self.send_header("Cache-Control", "no-store")
        self.send_header("Referrer-Policy", "no-referrer")
        self.send_header("X-Content-Type-Options", "nosniff")
        if policy:
            self.send_header("Content-Security-Policy", policy)
        self.end_headers()
        self.wfile.write(content)
