"""HTTP for one person on this machine.

The page is asked for as `/?token=…`, and everything else as `/TOKEN/…`. There is no cookie, since a browser would send
it to every other port of 127.0.0.1 too.
"""

import json
import os
import secrets
import socketserver
import sys
import traceback
from collections.abc import Mapping
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs

from budgetkit.diagnostics import BudgetError, argument, error
from budgetkit.editor.api import Api
from budgetkit.editor.refusal import Refusal

_STATIC = Path(__file__).parent / "static"
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_LARGEST_REQUEST = 50_000_000
_HEADERS = {
    # Style attributes come with typeset formulas and tables. They can load nothing.
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "style-src-attr 'unsafe-inline'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}


class EditorServer(ThreadingHTTPServer):
    """Listens from the moment it is made. `address` is what the browser opens."""

    allow_reuse_address = os.name != "nt"  # there it would let another program take over the port
    request_queue_size = 64

    def __init__(self, api: Api, port: int) -> None:
        try:
            super().__init__(("127.0.0.1", port), _Handler)
        except (OSError, OverflowError) as failure:
            suggestion = "Choose another, or 0 for any free one."
            raise error("option", argument("--port", str(port)), f"cannot serve here: {failure}", suggestion) from None
        self.api, self.token = api, secrets.token_urlsafe(24)
        port = self.server_address[1]
        self.hosts = {name + (f":{port}" if port != 80 else "") for name in ("127.0.0.1", "localhost")}
        self.address = f"http://127.0.0.1:{port}/?token={self.token}"
        self.static = {
            path.relative_to(_STATIC).as_posix(): path for path in _STATIC.rglob("*") if path.suffix in _TYPES
        }

    def server_bind(self) -> None:
        """Without the look-up of this machine's name, which may ask the network."""
        socketserver.TCPServer.server_bind(self)

    def handle_error(self, request: Any, client_address: Any) -> None:
        """A page that is closed in the middle of an answer is no fault."""
        if not isinstance(sys.exception(), ConnectionError | TimeoutError):
            super().handle_error(request, client_address)


class _Handler(BaseHTTPRequestHandler):
    server: EditorServer
    route: str
    timeout = 60
    disable_nagle_algorithm = True

    def parse_request(self) -> bool:
        """Every request passes here first, whatever its method."""
        if not super().parse_request():
            return False
        path, _, query = self.path.partition("?")
        token, _, self.route = path[1:].partition("/")
        if path == "/":
            token = parse_qs(query).get("token", [""])[0]
        hosts, origin = self.headers.get_all("Host", []), self.headers.get("Origin")
        is_ours = len(hosts) == 1 and hosts[0] in self.server.hosts and origin in (None, f"http://{hosts[0]}")
        if is_ours and secrets.compare_digest(token.encode(errors="replace"), self.server.token.encode()):
            return True
        self._send(HTTPStatus.FORBIDDEN, "text/plain", b"Open the whole address that `budgetkit edit` printed.\n")
        return False

    def do_GET(self) -> None:
        if not self.route:
            page = (_STATIC / "index.html").read_text("utf-8").replace("{token}", self.server.token)
            self._send(HTTPStatus.OK, "text/html", page.encode())
        elif path := self.server.static.get(self.route):
            self._send(HTTPStatus.OK, _TYPES[path.suffix], path.read_bytes())
        else:
            self._send(HTTPStatus.NOT_FOUND, "text/plain", b"There is no such page.\n")

    def do_POST(self) -> None:
        length = self.headers.get("Content-Length", "")
        if not length.isdecimal() or len(length) > 9 or int(length) > _LARGEST_REQUEST:
            self._send_json(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, {"refused": "This is too large for the editor."})
            return
        try:
            request = json.loads(self.rfile.read(int(length)))
        except (ValueError, RecursionError):
            request = None
        if isinstance(request, dict) and self.route in self.server.api.routes:
            self._send_json(*self._answer(request))
        else:
            self._send_json(HTTPStatus.BAD_REQUEST, {"refused": "The editor does not understand this request."})

    def _answer(self, request: Mapping[str, Any]) -> tuple[HTTPStatus, Mapping[str, Any]]:
        try:
            return HTTPStatus.OK, self.server.api.routes[self.route](request)
        except Refusal as refusal:
            return HTTPStatus.OK, {"refused": str(refusal), "reason": refusal.reason}
        except BudgetError as failure:
            lines = (f"{found.message}. {found.suggestion}".strip() for found in failure.diagnostics)
            return HTTPStatus.OK, {"refused": "\n".join(line[0].upper() + line[1:] for line in lines)}
        except Exception as failure:
            if os.environ.get("BUDGETKIT_DEBUG"):
                traceback.print_exc()
            message = f"This is a fault of budgetkit, and your work is kept: {type(failure).__name__}: {failure}"
            return HTTPStatus.INTERNAL_SERVER_ERROR, {"refused": message}

    def _send_json(self, status: HTTPStatus, answer: Mapping[str, Any]) -> None:
        self._send(status, "application/json", json.dumps(answer).encode())

    def _send(self, status: HTTPStatus, kind: str, content: bytes) -> None:
        self.send_response(status)
        own = {"Content-Type": f"{kind}; charset=utf-8", "Content-Length": str(len(content))}
        for name, value in (_HEADERS | own).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, format: str, *args: Any) -> None:
        """A log would hold the token, and flood the terminal."""
