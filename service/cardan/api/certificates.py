"""Checks the TLS files at the start, as gRPC would only say that it cannot listen."""

import ssl
from pathlib import Path
from typing import NoReturn

from cardan.api.settings import Tls
from cardan.errors import BadRequestError, Violation


def read_tls(cert: Path | None, key: Path | None, client_ca: Path | None) -> Tls | None:
    if not (cert or key or client_ca):
        return None
    if not (cert and key):
        _refuse("--tls-key" if cert else "--tls-cert", "TLS needs both --tls-cert and --tls-key")
    for flag, path in (("--tls-cert", cert), ("--tls-key", key), ("--tls-client-ca", client_ca)):
        try:
            if path:
                path.read_bytes()
            if path and flag != "--tls-key":
                ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER).load_verify_locations(path)
        except ssl.SSLError:
            _refuse(flag, f"{path} holds no certificate in PEM form")
        except OSError as error:
            _refuse(flag, f"cannot read {path}: {error.strerror}")
    try:
        # With a password given, an encrypted key fails instead of prompting for one.
        ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER).load_cert_chain(cert, key, password="")
    except ssl.SSLError:
        _refuse("--tls-key", f"{key} is not the key of {cert}, in PEM form and with no passphrase")
    return Tls(cert, key, client_ca)


def _refuse(flag: str, description: str) -> NoReturn:
    raise BadRequestError([Violation(flag, description)]) from None
