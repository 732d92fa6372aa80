"""Where the live course is, for the pages without Python to link to."""

import re
from urllib.parse import urlsplit

from lsqteach.errors import InputError

_EXAMPLE = "https://example.org/least-squares/"


def course_address(given: str) -> str:
    """The address of the live site's folder, with the slash that a page's name follows."""
    address = given.strip()
    try:
        parts = urlsplit(address)
        is_web = parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        is_web = False
    if not is_web:
        raise InputError(f"--live-url needs an address with http:// or https://, as {_EXAMPLE}")
    if "@" in parts.netloc:
        raise InputError("--live-url has a user's name, which every page would show. Leave it out.")
    if not address.isprintable() or re.search(r'[\s<>"\\]', address):
        raise InputError(
            "--live-url has a space or another character that no address has. Copy it from the "
            "browser's address bar."
        )
    folder = address.removesuffix("/index.html").rstrip("/")
    if re.search(r"[?#]", folder) or urlsplit(folder).path.endswith(".html"):
        raise InputError(
            f"--live-url needs the live site's folder, with no page, ? or # after it, as {_EXAMPLE}"
        )
    return f"{folder}/"
