"""Real JupyterLab in Chromium, as the browser tests and the benchmarks drive it."""

import json
import os
import secrets
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

import nbformat
from playwright.sync_api import expect

from lsqteach.publish.chromium import find_chromium
from lsqteach.view.stills import WIDGET_VIEW

ROOT = Path(__file__).resolve().parents[2]
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
NO_DEBUGGER_WARNING = {"PYDEVD_DISABLE_FILE_VALIDATION": "1"}
SETTINGS = {
    "@jupyterlab/apputils-extension/themes": {"adaptive-theme": True},
    "@jupyterlab/notebook-extension/tracker": {"windowingMode": "none"},
}
# nbgrader is installed for other tests, and brings Notebook. A student's JupyterLab has neither.
OF_NBGRADER = ("formgrader", "validate_assignment", "assignment_list", "course_list")
SERVER_EXTENSIONS = ["notebook", *(f"nbgrader.server_extensions.{it}" for it in OF_NBGRADER)]
CONFIG = {
    "jupyter_server_config.json": {
        "ServerApp": {"jpserver_extensions": dict.fromkeys(SERVER_EXTENSIONS, False)}
    },
    "labconfig/page_config.json": {
        "disabledExtensions": {"@jupyter/nbgrader": True, "@jupyter-notebook/lab-extension": True}
    },
}
expect.set_options(timeout=30_000)

# The kernel reports "idle" for each message once it has sent all of its answer.
WATCH_KERNEL = """() => {
  Object.assign(window, {kernelErrors: [], unanswered: new Set(), sent: 0});
  const context = window.jupyterapp.shell.currentWidget.sessionContext;
  context.session.kernel.anyMessage.connect((_, {msg, direction}) => {
    if (direction !== "send" || msg.channel !== "shell") return;
    window.unanswered.add(msg.header.msg_id);
    window.sent++;
  });
  context.iopubMessage.connect((_, {header, parent_header, content}) => {
    if (content.execution_state === "idle") window.unanswered.delete(parent_header.msg_id);
    if (header.msg_type === "error" || content.name === "stderr")
      window.kernelErrors.push(content.text ?? content.traceback.join("\\n"));
  });
}"""
# Drawing an answer may send the next message, so nothing must be under way in two frames running.
IS_SETTLED = """() => {
  const before = window.sentAtLastFrame;
  const isBusy = window.unanswered.size || document.querySelector("[data-unsent]");
  window.sentAtLastFrame = isBusy ? undefined : window.sent;
  return !isBusy && before === window.sent;
}"""
ASK_FOR_NOTHING = """() => window.jupyterapp.shell.currentWidget.sessionContext.session.kernel
  .requestExecute({code: "", silent: true}).done.then(() => {})"""
HOW_IT_STARTED = """() => {
  const state = window.jupyterapp.shell.currentWidget.node.dataset.lsqStart;
  return state !== "pending" && state;
}"""
ARE_WIDGETS_DRAWN = """(view) => window.jupyterapp.shell.currentWidget.content.widgets
  .filter(({model}) => model.outputs?.toJSON().some((it) => it.data?.[view]))
  .every(({outputArea: {node}}) =>
    node.querySelector(".lsq-frame, .lsq-card, .widget-output img"))"""


def launch(playwright):
    return playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Server:
    """`lsqteach lab`, with settings of its own, on a fresh and untrusted copy of the lessons."""

    def __init__(self, folder, settings=SETTINGS):
        self.lessons, self.token, self.port = folder / "lessons", secrets.token_hex(8), free_port()
        files = {f"settings/{plugin}.jupyterlab-settings": it for plugin, it in settings.items()}
        for name, values in (files | {f"config/{name}": it for name, it in CONFIG.items()}).items():
            path = folder / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(values), encoding="utf-8")
        homes = {
            "JUPYTER_DATA_DIR": "data",
            "JUPYTER_CONFIG_DIR": "config",
            "JUPYTER_CONFIG_PATH": "config",  # so that it goes before the environment's
            "JUPYTERLAB_SETTINGS_DIR": "settings",
            "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
            "IPYTHONDIR": "ipython",
        }
        environment = os.environ | {name: str(folder / home) for name, home in homes.items()}
        command = [sys.executable, "-m", "lsqteach", "lab", str(self.lessons), "--no-browser"]
        command += [f"--port={self.port}", "--ip=127.0.0.1", "--expose-app-in-browser"]
        self.log = folder / "server.log"
        with self.log.open("wb") as log:
            self.process = subprocess.Popen(
                command,
                env=environment | {"JUPYTER_TOKEN": self.token} | NO_DEBUGGER_WARNING,
                stdout=log,
                stderr=log,
            )
        wait_for(lambda: self.api("status"), self.process, self.log)

    def url(self, path):
        return f"http://127.0.0.1:{self.port}/{path}{'&' if '?' in path else '?'}token={self.token}"

    def api(self, path, method="GET"):
        request = urllib.request.Request(self.url(f"api/{path}"), method=method)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as reply:
            return json.loads(reply.read() or "null")

    def write(self, *cells):
        """Make a notebook of these code cells, and return its name."""
        name = f"scratch-{secrets.token_hex(4)}.ipynb"
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c in cells])
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, self.lessons / name)
        return name

    def stop_kernels(self):
        for session in self.api("sessions"):
            self.api(f"sessions/{session['id']}", "DELETE")

    def stop(self):
        self.process.terminate()
        self.process.wait(30)


def wait_for(answer, process, log):
    for _ in range(600):
        assert process.poll() is None, log.read_text(encoding="utf-8")
        try:
            return answer()
        except OSError:
            time.sleep(0.2)
    raise TimeoutError(log.read_text(encoding="utf-8"))


class Tab:
    """One notebook, open at 1280×720 or on a phone."""

    OUTPUT = ".jp-OutputArea-output"

    def __init__(self, page, server, name):
        self.page, self.server, self.name, self.errors = page, server, name, []
        page.on("pageerror", lambda error: self._note_error(error.stack or str(error)))
        page.on("console", self._note)
        page.goto(server.url(f"lab/workspaces/w{secrets.token_hex(4)}/tree/{name}"))
        self._watch_kernel()

    def _note_error(self, text):
        # A busy machine misses anywidget's deadline. view.js recovers, and a test holds that.
        if "[anywidget] Failed to initialize model" not in text:
            self.errors.append(text)

    def _note(self, message):
        # anywidget catches what a widget's script throws, and only logs it.
        if message.type == "error" and ("anywidget" in message.text or "blob:" in message.text):
            self._note_error(message.text)

    def wait_until_ready(self):
        self.page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus=='idle'",
            timeout=120_000,
        )
        expect(self.page.locator("#jupyterlab-splash")).to_have_count(0)

    def settle(self):
        """Wait until the kernel has answered all that was sent, and the answers have been drawn."""
        self.page.evaluate("window.sentAtLastFrame = undefined")
        self.page.wait_for_function(IS_SETTLED, polling="raf", timeout=120_000)

    def do(self, action, *arguments, **options):
        """Act as a student, as in `tab.do(button.click)`, and wait for the answer.

        The answer may move, replace or disable the very control that is to be used next.
        """
        action(*arguments, **options)
        self.settle()

    def command(self, name):
        self.page.evaluate(
            "async (name) => { await window.jupyterapp.commands.execute(name) }", name
        )

    def run_all(self):
        """A lesson that has just run by itself is not run a second time."""
        if not self.has_just_run:
            self.command("notebook:run-all-cells")
        self.has_just_run = False
        self.wait_until_ready()
        self.page.wait_for_function(ARE_WIDGETS_DRAWN, arg=WIDGET_VIEW, timeout=120_000)
        self.settle()
        return self

    @property
    def panels(self):
        """The widgets with pictures or a desk."""
        return self.page.locator(f"{self.OUTPUT} > .lsq-panel:not(.lsq-cards)")

    @property
    def cards(self):
        """The questions, the map of skills and the exam."""
        return self.page.locator(f"{self.OUTPUT} > .lsq-cards")

    def uncover(self):
        """Skip every prediction that covers something."""
        skips = self.cards.filter(has=self.page.locator(".lsq-covers-1")).get_by_text("Skip")
        while skips.count():
            self.do(skips.first.click)
        return self

    def panel(self, number=0):
        """A widget, scrolled to the top of the window."""
        panel = self.panels.nth(number)
        panel.locator(".lsq-frame").first.wait_for(state="attached")
        panel.evaluate("element => element.scrollIntoView({block: 'start'})")
        return panel

    def drag(self, handle, right, down):
        box = handle.bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + right, y + down, steps=8)
        self.do(self.page.mouse.up)

    def saved(self, button):
        """The files that pressing it saves, by name."""
        folder = self.server.lessons
        before = set(folder.glob("*/*"))
        self.do(button.click)
        new = set(folder.glob("*/*")) - before
        return {it.relative_to(folder).as_posix(): it.read_bytes() for it in new if it.is_file()}

    def faults(self):
        """Error outputs, dead widgets, formulas that failed, and errors in JavaScript."""
        broken = '[data-mime-type$="jupyter.stderr"], .jupyter-widgets-error-widget, mjx-merror'
        found = self.page.locator(broken).all_inner_texts()
        found += self.page.get_by_text("Error displaying widget").all_inner_texts()
        # An exception in a callback goes to the log console, not to a cell.
        return found + self.errors + self.page.evaluate("window.kernelErrors ?? []")

    def _watch_kernel(self):
        self.wait_until_ready()
        self.page.evaluate(WATCH_KERNEL)
        started = self.page.wait_for_function(HOW_IT_STARTED, timeout=120_000)
        self.has_just_run = started.json_value() == "ran"

    def reload(self):
        self.errors += self.page.evaluate("window.kernelErrors")
        self.page.reload()
        self._watch_kernel()

    def restart_kernel(self):
        """And clear the outputs. What the old widgets say to the new kernel is no fault."""
        self.settle()
        self.has_just_run = False
        self.errors += self.page.evaluate("window.kernelErrors")
        self.page.evaluate("window.jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
        self.wait_until_ready()
        self.command("notebook:clear-all-cell-outputs")
        self.page.evaluate(ASK_FOR_NOTHING)
        self.page.evaluate("window.unanswered.clear(); window.kernelErrors = []")


@contextmanager
def opened(browser, server, name, dark=False, touch=False, phone=False):
    context = browser.new_context(
        viewport={"width": 390, "height": 844} if phone else {"width": 1280, "height": 720},
        color_scheme="dark" if dark else "light",
        has_touch=touch or phone,
    )
    try:
        yield Tab(context.new_page(), server, name)
    finally:
        context.close()
        server.stop_kernels()
        for name in ("typed-fields.json", "practice-entries.json"):  # the next test starts fresh
            (server.lessons / name).unlink(missing_ok=True)
