"""`lsqteach serve`, asked as a browser asks it."""

import queue
import threading
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from lsqteach.cli import main, serve
from lsqteach.publish.serving import SiteServer


@pytest.fixture
def site(tmp_path):
    (tmp_path / "site").mkdir()
    for name in ("site/index.html", "site/a.wasm", "site/a.mjs", "site/a.js", "private.txt"):
        (tmp_path / name).write_text(name, "utf-8")
    return tmp_path / "site"


@pytest.fixture
def server(site):
    with SiteServer(site, 0) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def get(address, path, headers=None):
    connection = HTTPConnection(urlsplit(address).netloc, timeout=30)
    try:
        connection.request("GET", path, headers=headers or {})
        answer = connection.getresponse()
        return answer.status, answer.headers.get_content_type(), answer.read()
    finally:
        connection.close()


def test_files_have_their_types(server):
    types = [get(server.address, path)[1] for path in ("/", "/a.wasm", "/a.mjs", "/a.js?v=1")]
    assert types == ["text/html", "application/wasm", "text/javascript", "text/javascript"]


def test_a_browsers_copy_from_another_folder_is_never_confirmed(server):
    later = {"If-Modified-Since": "Fri, 01 Jan 2100 00:00:00 GMT"}
    assert get(server.address, "/a.js", later)[0] == 200


def test_only_this_computer_and_only_the_folder(server):
    assert server.server_address[0] == "127.0.0.1"
    assert get(server.address, "/../private.txt")[0] == 404
    assert get(server.address, "/", {"Host": "example.invalid"})[0] == 403
    assert get(server.address, "/", {"Host": "localhost:1"})[0] == 200


def test_it_opens_the_browser_at_another_port_if_its_own_is_taken(
    site, server, monkeypatch, capsys
):
    opened, answers = queue.Queue(), []

    def serve_one_page(own):
        threading.Thread(target=own.handle_request, daemon=True).start()
        answers.append((address := opened.get(timeout=30), get(address, "/")[2]))
        raise KeyboardInterrupt

    monkeypatch.setattr(serve, "PORT", server.server_address[1])
    monkeypatch.setattr(serve.webbrowser, "open", opened.put)
    monkeypatch.setattr(SiteServer, "serve_forever", serve_one_page)
    assert main(["serve", str(site)]) == 0
    ((address, page),) = answers
    assert address != server.address and address in capsys.readouterr().out
    assert page == b"site/index.html"


def test_refusals_give_the_way_out(site, server, capsys):
    for words, message in [
        ([site.parent], "lsqteach export site --live"),
        ([site, "--port", 70000], "There is no port 70000"),
        ([site, "--port", server.server_address[1]], "leave out --port"),
    ]:
        assert main(["serve", *map(str, words)]) == 2
        assert message in capsys.readouterr().err
