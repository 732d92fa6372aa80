"""`lsqteach serve`: look at an exported site, as a web server would give it."""

import argparse
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path

from lsqteach.errors import InputError
from lsqteach.publish.serving import SiteServer

PORT = 8642
"""The same each time, since a browser keeps what was typed under the site's address."""
EXAMPLES = """examples:
  lsqteach serve site
  lsqteach serve site --port 9000 --no-browser

Only this computer can reach the site. For a class, put DIR on a web server."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help="what lsqteach export wrote")
    parser.add_argument(
        "--port", type=int, metavar="N", help=f"default: {PORT}, or a free one if that is taken"
    )
    parser.add_argument("--no-browser", action="store_true", help="only print the address")


def run(arguments: argparse.Namespace) -> int:
    folder = arguments.folder
    if not (folder / "index.html").is_file():
        raise InputError(
            f"There is no index.html in {folder}. Give the folder of an exported site, or write "
            "one with: lsqteach export site --live"
        )
    with _listen(folder, arguments.port) as server, suppress(KeyboardInterrupt):
        print(f"Serving {folder} at {server.address}\nPress Ctrl+C to stop.", flush=True)
        if not arguments.no_browser:  # aside, since some browsers return only when they are closed
            threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
        server.serve_forever()
    return 0


def _listen(folder: Path, port: int | None) -> SiteServer:
    if port is None:
        for near in range(PORT, PORT + 10):
            with suppress(OSError):
                return SiteServer(folder, near)
        return SiteServer(folder, 0)
    if not 0 <= port <= 65535:
        raise InputError(f"There is no port {port}. Give one from 1024 to 65535.")
    try:
        return SiteServer(folder, port)
    except OSError as error:
        raise InputError(
            f"Cannot use port {port}: {error.strerror}. Give another, or leave out --port."
        ) from None
