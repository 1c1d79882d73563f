"""Checks the TLS files at the start, as gRPC would only say that it cannot listen."""

import re
import ssl
from base64 import b64decode
from pathlib import Path
from typing import NoReturn

from cardan.errors import bad_field
from cardan.server.settings import Tls

_USABLE_KEYS = "use RSA of 2048 bits or more, or ECDSA on P-256 or P-384"
# gRPC starts with such a key, and then fails every handshake. These are their OIDs in DER.
_UNUSABLE_KEYS = {"Ed25519": "06032b6570", "Ed448": "06032b6571", "P-521": "06052b81040023"}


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
    except ssl.SSLError as error:
        if error.reason == "EE_KEY_TOO_SMALL":
            _refuse("--tls-cert", f"the key of {cert} is too short; {_USABLE_KEYS}")
        _refuse("--tls-key", f"{key} is not the key of {cert}, in PEM form and with no passphrase")
    _check_kind(key)
    return Tls(cert, key, client_ca)


def _check_kind(key: Path) -> None:
    block = re.search(rb"PRIVATE KEY-----([^-]+)", key.read_bytes())
    content = b64decode(block[1]) if block else b""
    for kind, identifier in _UNUSABLE_KEYS.items():
        if bytes.fromhex(identifier) in content:
            _refuse("--tls-key", f"gRPC cannot serve with {key}, which is {kind}; {_USABLE_KEYS}")


def _refuse(flag: str, description: str) -> NoReturn:
    raise bad_field(flag, description) from None
