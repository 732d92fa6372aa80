"""A web server for an exported site, for this computer only."""

import os
from contextlib import suppress
from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from socketserver import TCPServer
from typing import Any, BinaryIO

LOOPBACK = "127.0.0.1"
# Windows's registry may call a script plain text, and older systems do not know the others.
TYPES = {
    ".css": "text/css; charset=utf-8",
    ".html": "text/html; charset=utf-8",
    ".ipynb": "application/json",
    ".js": "text/javascript; charset=utf-8",
    ".json": "application/json",
    ".mjs": "text/javascript; charset=utf-8",
    ".pdf": "application/pdf",
    ".svg": "image/svg+xml",
    ".txt": "text/plain; charset=utf-8",
    ".wasm": "application/wasm",
    ".webmanifest": "application/manifest+json",
    ".whl": "application/zip",
    ".woff2": "font/woff2",
}


class SiteRequest(SimpleHTTPRequestHandler):
    extensions_map = TYPES

    def send_head(self) -> BinaryIO | None:
        # A page elsewhere could point a name of its own at this computer, and read the folder.
        if self.headers.get("Host", LOOPBACK).partition(":")[0] not in (LOOPBACK, "localhost"):
            self.send_error(HTTPStatus.FORBIDDEN, f"Open this site as {LOOPBACK} or localhost")
            return None
        # Another folder may have been served here, with newer files of the same names.
        del self.headers["If-Modified-Since"]
        return super().send_head()

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")
        super().end_headers()

    def handle(self) -> None:
        with suppress(ConnectionError):  # the reader has left the page
            super().handle()

    def log_message(self, format: str, *args: Any) -> None:
        pass


class SiteServer(ThreadingHTTPServer):
    allow_reuse_address = os.name != "nt"  # on Windows, it would share a port that is in use
    request_queue_size = 128  # a live page asks for dozens of files at once

    def __init__(self, folder: Path, port: int) -> None:
        """Port 0 is any free one."""
        super().__init__((LOOPBACK, port), partial(SiteRequest, directory=str(folder.resolve())))

    def server_bind(self) -> None:
        TCPServer.server_bind(self)  # HTTPServer's looks up a host name, which can take seconds

    @property
    def address(self) -> str:
        return f"http://{LOOPBACK}:{self.server_address[1]}/"
