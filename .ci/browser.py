"""Drives examples/browser in headless Chromium on loopback, and saves a screenshot of it."""

import base64
import functools
import http.server
import json
import os
import re
import shutil
import subprocess
import threading
import urllib.request
from pathlib import Path

TARGET = Path(__file__).resolve().parent.parent / "examples/browser/target"
ACCENT, GREY = "rgb(11, 87, 208)", "rgb(68, 68, 68)"
FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
    "--disable-background-networking", "--disable-component-update", "--window-size=900,420",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
# Chromium refuses to start as root with its sandbox on.
if hasattr(os, "geteuid") and os.geteuid() == 0:
    FLAGS.append("--no-sandbox")


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


class Browser:
    """A minimal WebDriver client, with only the commands that this script needs."""

    def __init__(self, port):
        self.url = f"http://127.0.0.1:{port}/session"
        options = {"binary": shutil.which("chromium"), "args": FLAGS}
        wanted = {"goog:chromeOptions": options, "timeouts": {"implicit": 30_000}}
        self.url += "/" + self.send("", {"capabilities": {"alwaysMatch": wanted}})["sessionId"]

    def send(self, path, body=None, method=None):
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(self.url + path, data, method=method)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        return json.load(direct.open(request, timeout=90))["value"]

    def find(self, selector):
        return self.send("/element", {"using": "css selector", "value": selector})

    def click(self, selector):
        (element,) = self.find(selector).values()
        self.send(f"/element/{element}/click", {})

    def read(self, selector, expression):
        script = f"const node = arguments[0]; return {expression}"
        return self.send("/execute/sync", {"script": script, "args": [self.find(selector)]})


def expect(what, got, wanted):
    assert got == wanted, f"{what}: got {got!r}, wanted {wanted!r}"
    print("ok:", what)


def check(browser):
    look = "[node.className, getComputedStyle(node).color]"
    plain, active = ["tab-bar__tab", GREY], ["tab-bar__tab tab-bar__tab--active", ACCENT]
    tabs = lambda: [browser.read(f"nav button:nth-of-type({n})", look) for n in (1, 2, 3)]
    expect("the first tab starts active", tabs(), [active, plain, plain])
    browser.click("nav button:nth-of-type(3)")
    expect("a click moves the class and the style", tabs(), [plain, plain, active])
    share = "Math.round(100 * node.offsetWidth / document.body.offsetWidth)"
    expect("the class with a slash is styled", browser.read("nav", share), 50)
    browser.click("#look")
    selector = r".tab-bar.tab-bar--width-1\/2 > .tab-bar__tab.tab-bar__tab--active"
    expect("querySelector finds it", browser.read("#status", "node.textContent"), f"{selector} is Sent")
    (TARGET / "screenshot.png").write_bytes(base64.b64decode(browser.send("/screenshot")))


def main():
    handler = functools.partial(QuietHandler, directory=TARGET / "site")
    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    driver = subprocess.Popen(["chromedriver", "--port=0"], stdout=subprocess.PIPE, text=True)
    try:
        started = (re.search(r"successfully on port (\d+)", line) for line in driver.stdout)
        browser = Browser(next(filter(None, started))[1])
        try:
            browser.send("/url", {"url": f"http://127.0.0.1:{server.server_port}/"})
            check(browser)
        finally:
            browser.send("", method="DELETE")
    finally:
        driver.terminate()


main()
