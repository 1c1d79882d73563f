"""The main pages in Firefox, driven through Marionette, its own remote protocol."""

import base64
import json
import socket
import subprocess
from contextlib import contextmanager, suppress
from urllib.parse import urlencode

import pytest

from tests import programs
from tests.postgres import free_port
from tests.serving import eventually
from tests.web.visiting import DUTY

pytestmark = pytest.mark.slow

# With no name lookup and no proxy, Firefox reaches nothing but the service on loopback.
PREFERENCES = {"network.dns.disabled": True, "network.proxy.type": 0}


class Firefox:
    """Each message is its length in bytes, a colon, and JSON."""

    def __init__(self, stream):
        self._stream = stream
        self._receive()
        self.send("NewSession")

    def send(self, command, **parameters):
        message = json.dumps([0, 1, f"WebDriver:{command}", parameters]).encode()
        self._stream.write(b"%d:%s" % (len(message), message))
        self._stream.flush()
        _, _, error, result = self._receive()
        assert error is None, error
        return result.get("value")

    def evaluate(self, expression):
        return self.send("ExecuteScript", script=f"return {expression}", args=[])

    def element(self, selector):
        [reference] = self.send("FindElement", using="css selector", value=selector).values()
        return reference

    def follow(self, selector, heading):
        """Clicks, and waits for a page whose heading has these words."""
        self.send("ElementClick", id=self.element(selector))
        self.wait_for(heading)

    def wait_for(self, heading):
        shown = "document.readyState == 'complete' && document.querySelector('h1').innerText"
        eventually(lambda: heading in (self.evaluate(shown) or ""))

    def _receive(self):
        length = b""
        digit = self._stream.read(1)
        while digit.isdigit():
            length += digit
            digit = self._stream.read(1)
        return json.loads(self._stream.read(int(length)))


@contextmanager
def firefox(profile):
    programs.need("firefox-esr")
    port = free_port()
    preferences = (PREFERENCES | {"marionette.port": port}).items()
    lines = [f'user_pref("{name}", {json.dumps(value)});' for name, value in preferences]
    (profile / "user.js").write_text("\n".join(lines))

    def connect():
        assert process.poll() is None, "Firefox did not start"
        with suppress(ConnectionRefusedError):
            return socket.create_connection(("127.0.0.1", port), timeout=120)
        return None

    command = ["firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", profile]
    with subprocess.Popen(command, env=programs.environment(HOME=profile)) as process:
        try:
            with eventually(connect) as connection, connection.makefile("rwb") as stream:
                yield Firefox(stream)
        finally:
            process.terminate()


def test_firefox_selects_a_joint_prints_its_record_and_opens_every_page(site, tour, tmp_path):
    with firefox(tmp_path) as browser:
        browser.send("Navigate", url=f"{site.url}/?{urlencode(DUTY)}")
        browser.send("ElementSendKeys", id=browser.element("#token"), text=site.tokens["all"])
        browser.follow("main button", "Select a universal joint")
        browser.send("ElementSendKeys", id=browser.element("#reference"), text="PO 17")
        browser.follow("#decide", "Selection for PO 17")
        browser.send("Back")
        assert browser.evaluate("document.querySelector('#reference').value") == "PO 17"
        browser.follow("#decide", "Selection for PO 17")
        browser.follow("button[value='pair:BP-1.250']", "BP-1.250")
        browser.follow("a[href*='/record']", "Calculation record")
        printed = base64.b64decode(browser.send("Print"))
        assert printed.startswith(b"%PDF-")
        for address in tour.values():
            browser.send("Navigate", url=site.url + address)
            assert browser.evaluate("document.querySelector('h1').innerText")
            status = "performance.getEntriesByType('navigation')[0].responseStatus"
            assert browser.evaluate(status) == 200, address
            assert browser.evaluate("document.documentElement.scrollWidth <= innerWidth"), address
