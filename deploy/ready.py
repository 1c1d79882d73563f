"""The image's health check: exits with 0 if the service beside it is ready, and otherwise 1."""

import os
import ssl
import sys
from http.client import HTTPConnection, HTTPException, HTTPSConnection


def connect() -> HTTPConnection:
    port = int(os.environ["CARDAN_HTTP"].rpartition(":")[2])
    if not os.environ.get("CARDAN_SERVE_TLS_CERT"):
        return HTTPConnection("127.0.0.1", port, timeout=5)
    # The certificate names the service and not loopback, and nothing secret is sent.
    unverified = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    unverified.check_hostname, unverified.verify_mode = False, ssl.CERT_NONE
    return HTTPSConnection("127.0.0.1", port, timeout=5, context=unverified)


if __name__ == "__main__":
    try:
        connection = connect()
        connection.request("GET", "/readyz")
        answer = connection.getresponse()
        sys.exit(0 if answer.status == 200 else answer.read().decode())
    except (OSError, HTTPException) as error:
        sys.exit(f"no answer: {error}")
