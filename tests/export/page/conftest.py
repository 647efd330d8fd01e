"""Headless Chromium, driven through its DevTools socket with real mouse events."""

import base64
import json
import os
import shutil
import subprocess
import time
from contextlib import contextmanager

import pytest
from websockets.sync.client import connect

SETTING = "MACHINEWRIGHT_BROWSER"
NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
FLAGS = """--headless --disable-quic --no-first-run --disable-background-networking --disable-component-update
--disable-sync --disable-smooth-scrolling --use-angle=swiftshader --enable-unsafe-swiftshader --remote-debugging-port=0
--window-size=1400,900"""
PATIENCE = 120


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return result


class Tab:
    """`errors` and `requests` gather what the page has logged and asked for since it was opened."""

    def __init__(self, socket):
        self.socket, self.count, self.session, self.errors, self.requests = socket, 0, {}, [], []
        target = self.send("Target.createTarget", url="about:blank")["targetId"]
        self.session = {"sessionId": self.send("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]}
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.send(f"{domain}.enable")

    def send(self, method, **params):
        self.count += 1
        self.socket.send(json.dumps({"id": self.count, "method": method, "params": params, **self.session}))
        while (message := json.loads(self.socket.recv(PATIENCE))).get("id") != self.count:
            event, said = message.get("method"), message.get("params", {})
            if event == "Network.requestWillBeSent":
                self.requests.append(said["request"]["url"])
            elif event == "Runtime.exceptionThrown" or "error" in (
                said.get("type"),
                said.get("entry", {}).get("level"),
            ):
                self.errors.append(said)
        return message.get("result") or {"refused": message.get("error")}

    def _evaluate(self, expression):
        return self.send("Runtime.evaluate", expression=expression, awaitPromise=True, returnByValue=True)

    def value(self, expression):
        answer = self._evaluate(expression)
        assert "result" in answer and "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def wait_for(self, expression):
        """Also across a reload."""
        until(lambda: self._evaluate(f"(async () => Boolean({expression}))()").get("result", {}).get("value") is True)

    def open(self, path):
        self.send("Page.navigate", url="about:blank")
        self.wait_for("location.href === 'about:blank'")
        self.errors, self.requests = [], []
        self.send("Page.navigate", url=path.as_uri())
        self.wait_for("await ready.then(() => true)")
        return self

    def mouse(self, kind, point, **more):
        self.send("Input.dispatchMouseEvent", type=kind, x=point[0], y=point[1], **more)

    def drag(self, start, end, button="left"):
        held = {"button": button, "buttons": 1 if button == "left" else 2}
        self.mouse("mouseMoved", start)
        self.mouse("mousePressed", start, clickCount=1, **held)
        if end != start:
            self.mouse("mouseMoved", end, **held)
        self.mouse("mouseReleased", end, button=button, clickCount=1)
        self.value("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")

    def click_at(self, point):
        self.drag(point, point)

    def click(self, selector, across=0.5):
        self.click_at(
            self.value(f"""{{
              const element = one({json.dumps(selector)});
              element.scrollIntoView({{ block: "nearest" }});
              const box = element.getBoundingClientRect();
              [box.left + {across} * box.width, box.top + box.height / 2] }}""")
        )

    def type(self, selector, letter):
        self.value(f"one({json.dumps(selector)}).focus()")
        self.send("Input.dispatchKeyEvent", type="keyDown", text=letter)

    def text(self, selector):
        return self.value(f"one({json.dumps(selector)}).innerText")

    def screenshot(self, **params):
        return base64.b64decode(self.send("Page.captureScreenshot", **params)["data"])


@contextmanager
def browsing(program, profile):
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0  # where Chromium will not start with its sandbox
    command = [program, *FLAGS.split(), *["--no-sandbox"] * as_root, f"--user-data-dir={profile}"]
    address = profile / "DevToolsActivePort"
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            until(lambda: process.poll() is not None or (address.exists() and len(address.read_text().split()) == 2))
            assert process.poll() is None, f"{program} did not start"
            port, path = address.read_text().split()
            with connect(f"ws://127.0.0.1:{port}{path}", proxy=None, max_size=None, ping_interval=None) as socket:
                yield Tab(socket)
        finally:
            process.terminate()


@pytest.fixture(scope="session")
def tab(tmp_path_factory):
    program = os.environ.get(SETTING) or next(filter(None, map(shutil.which, NAMES)), None)
    if program is None:
        pytest.skip(f"the review page was not tested in a browser: put chromium on PATH, or name one in {SETTING}")
    with browsing(program, tmp_path_factory.mktemp("profile")) as opened:
        yield opened
