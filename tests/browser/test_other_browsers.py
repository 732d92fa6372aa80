"""The main path in Firefox and WebKit. Playwright drives neither as Debian builds them.

So the page is served with a script that does what a student does, and writes down what it saw.
"""

import json
import os
import shutil
import signal
import subprocess
from pathlib import Path
from queue import Queue

import pytest

from tests.browser.live import Handler, lacks

STUDENT = """<script type="module">
const found = (selector) => document.querySelector(selector);
const until = (holds) => new Promise((done) => setInterval(() => holds() && done(), 50));
const answered = () => until(() => !found("[data-unsent]"));
function type(field, value) {
  field.focus();
  field.value = value;
  field.dispatchEvent(new Event("input", {bubbles: true}));
  field.dispatchEvent(new KeyboardEvent("keydown", {key: "Enter", bubbles: true}));
  return answered();
}
const report = (seen) => fetch("seen", {method: "POST", body: JSON.stringify(seen)});
addEventListener("error", (event) => report(event.message));
await until(() => document.documentElement.dataset.live !== "loading");
if (document.documentElement.dataset.live !== "ready") report(found("#live-status").innerText);
const [A, b] = document.querySelectorAll(".lsq-field textarea");
await type(A, "3 1; 4 2; 0 2");
await type(b, "5 8 4");
if (found(".lsq-player")) {
  found('[data-go="last"]').click();
  await until(() => found(".lsq-player").dataset.frame > 0);
  await report(found(".lsq-frame").textContent);
  location = "13-practice.html";
} else {
  await type(found(".lsq-cell input"), "25");
  await until(() => found(".lsq-paper").textContent.includes("mistake"));
  const cell = [...document.querySelectorAll(".run")].find((it) => /my_alpha/.test(it.innerText));
  await type(Object.assign(cell.querySelector("code"), {textContent: "print(6 * 7)"}), "");
  [...cell.querySelectorAll("button")].at(-1).click();
  await until(() => cell.querySelector(".output").textContent === "42");
  await report(found(".lsq-paper").textContent);
}
</script>"""


class WithStudent(Handler):
    def do_GET(self):
        if not self.path.endswith(".html"):
            return super().do_GET()
        self.send_response(200)
        self.send_header("Content-Type", "text/html; charset=utf-8")
        self.end_headers()
        return self.wfile.write(
            Path(self.translate_path(self.path)).read_bytes() + STUDENT.encode()
        )

    def do_POST(self):
        self.server.seen.put(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
        self.send_response(204)
        self.end_headers()


def firefox(profile):
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    if not program:
        lacks("This test needs Firefox. On Debian: apt install firefox-esr")
    # With no name resolved, Firefox's own services reach no other host.
    settings = 'user_pref("network.dns.disabled", true);'
    (profile / "user.js").write_text(settings, encoding="utf-8")
    return [program, "--headless", "--no-remote", "--profile", str(profile)]


def webkit(profile):
    programs = sorted(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser"))
    if not (programs and shutil.which("xvfb-run")):
        pytest.skip(
            "This test needs WebKitGTK. On Debian: apt install webkit2gtk-driver xvfb xauth"
        )
    return ["xvfb-run", "--auto-servernum", str(programs[-1])]


@pytest.mark.skipif(os.name != "posix", reason="It ends the browser by its process group.")
@pytest.mark.parametrize("command", [firefox, webkit])
def test_from_the_first_stepper_to_a_checked_problem(web, command, tmp_path):
    """b = A(1, 2), and α₁ = 5."""
    web.handler, web.seen = WithStudent, Queue()
    with (tmp_path / "log").open("wb") as log:
        browser = subprocess.Popen(
            [*command(tmp_path), web.url("00-start.html")],
            env=os.environ | {"HOME": str(tmp_path)},
            stdout=log,
            stderr=log,
            start_new_session=True,
        )
    try:
        assert "x=(1,2)" in "".join(web.seen.get(timeout=300).split())
        assert "Take its root" in web.seen.get(timeout=300)
    finally:
        os.killpg(browser.pid, signal.SIGTERM)
        browser.wait()
