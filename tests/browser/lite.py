"""JupyterLite of the live site in Chromium: under a sub-path, with every other host blocked."""

import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from lsqteach.publish.live.downloads import gather
from lsqteach.publish.live.notebooks import jupyterlite_files, notebook_address

SUB_PATH = "courses/least-squares"


def write_site(root, notebooks):
    """JupyterLite, and of the live pages only their Pyodide."""
    downloads = gather(None, print)
    files = jupyterlite_files(notebooks, downloads, print, "live/pyodide/")
    for path in downloads.pyodide.iterdir():
        files[f"live/pyodide/{path.name.replace('.mjs', '.js')}"] = path.read_bytes()
    for name, content in files.items():
        (root / SUB_PATH / name).parent.mkdir(parents=True, exist_ok=True)
        (root / SUB_PATH / name).write_bytes(content)


class FewTypes(SimpleHTTPRequestHandler):
    """Like a learning platform, it knows no type for .wasm, .mjs, .ipynb or .whl."""

    def guess_type(self, path):
        known = {"html": "text/html", "js": "text/javascript", "css": "text/css"}
        return known.get(str(path).rpartition(".")[2], "application/octet-stream")

    def log_message(self, *arguments):
        pass


class StaticHost(ThreadingHTTPServer):
    request_queue_size = 128

    @property
    def site(self):
        return f"http://127.0.0.1:{self.server_port}/{SUB_PATH}/"

    def url(self, path):
        """In place of `lab.Server`'s, whose addresses end in the notebook's name."""
        return self.site + notebook_address(path.rpartition("/")[2])


@contextmanager
def hosted(root):
    with StaticHost(("127.0.0.1", 0), partial(FewTypes, directory=root)) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        try:
            yield host
        finally:
            host.shutdown()


@contextmanager
def watched(browser, host, **options):
    """A browser context, and the list of its requests that failed or left the site."""
    context = browser.new_context(**{"viewport": {"width": 1280, "height": 720}} | options)
    strays = []

    def refuse(route):
        strays.append(route.request.url)
        route.abort()

    context.route(lambda url: not url.startswith(f"http://127.0.0.1:{host.server_port}/"), refuse)
    context.on("response", lambda answer: answer.status >= 400 and strays.append(answer.url))
    try:
        yield context, strays
    finally:
        context.close()
