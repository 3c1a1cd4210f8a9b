"""Drives a headless Chromium through its DevTools pipe: real mouse moves and real keys."""
import base64
import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

KEY_CODES = {"Enter": 13, "Tab": 9, "Escape": 27}


def find_chromium():
    return next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)


class Browser:
    def __init__(self, width=1600, height=900):
        self.errors = []
        self._profile = tempfile.mkdtemp()
        their_input, commands = os.pipe()
        replies, their_output = os.pipe()
        # Chromium wants the pipe at descriptors 3 and 4. It may reach no host, and needs none.
        self._process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh", find_chromium(),
             "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
             "--host-resolver-rules=MAP * ~NOTFOUND", "--remote-debugging-pipe",
             f"--user-data-dir={self._profile}", "about:blank"],
            stdin=their_input, stdout=their_output, stderr=subprocess.DEVNULL)
        os.close(their_input)
        os.close(their_output)
        self._commands, self._replies = open(commands, "wb", 0), open(replies, "rb", 0)
        self._unread, self._count, self._session, self._loads = b"", 0, {}, 0

        target = self.call("Target.createTarget", url="about:blank")
        self._session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Runtime", "Log"):
            self.call(f"{domain}.enable")
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=False)

    def close(self):
        self._commands.close()
        self._process.wait()
        self._replies.close()
        shutil.rmtree(self._profile, ignore_errors=True)

    def _receive(self):
        while b"\0" not in self._unread:
            chunk = self._replies.read(1 << 20)
            if not chunk:
                raise EOFError("Chromium has gone")
            self._unread += chunk
        text, self._unread = self._unread.split(b"\0", 1)
        message = json.loads(text)
        event = message.get("method")
        if event in ("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded"):
            self.errors.append(message["params"])
        self._loads += event == "Page.loadEventFired"
        return message

    def call(self, method, **params):
        self._count += 1
        request = {"id": self._count, "method": method, "params": params, **self._session}
        self._commands.write(json.dumps(request).encode() + b"\0")
        while (reply := self._receive()).get("id") != self._count:
            pass
        return reply["result"]

    def open(self, page, fragment=""):
        self.call("Input.dispatchMouseEvent", type="mouseMoved", x=0, y=0)
        for url in ("about:blank", Path(page).resolve().as_uri() + fragment):
            self._loads = 0
            self.call("Page.navigate", url=url)
            while not self._loads:
                self._receive()

    def evaluate(self, expression):
        reply = self.call("Runtime.evaluate", expression=expression, returnByValue=True)
        if "exceptionDetails" in reply:
            raise AssertionError(reply["result"].get("description"))
        return reply["result"].get("value")

    def texts(self, selector):
        return self.evaluate(
            f"[...document.querySelectorAll({json.dumps(selector)})].map(e => e.textContent.trim())")

    def point(self, selector, text, click=False):
        """Moves the mouse onto the first element that matches and holds the text."""
        x, y = self.evaluate(f"""{{
            const found = [...document.querySelectorAll({json.dumps(selector)})]
                .find(e => e.textContent.includes({json.dumps(text)}));
            found.scrollIntoView({{block: "nearest", inline: "start"}});
            const box = found.getBoundingClientRect();
            [box.left + 12, box.top + box.height / 2] }}""")
        self.call("Input.dispatchMouseEvent", type="mouseMoved", x=x, y=y)
        for kind in ("mousePressed", "mouseReleased") if click else ():
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)

    def press(self, *keys):
        for key in keys:
            self.call("Input.dispatchKeyEvent", type="keyDown", key=key, text=key if len(key) == 1 else "",
                      windowsVirtualKeyCode=KEY_CODES.get(key, 0))
            self.call("Input.dispatchKeyEvent", type="keyUp", key=key)

    def screenshot(self, path):
        Path(path).write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))
