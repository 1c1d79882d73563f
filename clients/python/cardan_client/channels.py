"""Opens the channel to a service, and refuses credentials that could never work."""

import codecs
import os
import re
import ssl
from pathlib import Path
from typing import TypeAlias
from urllib.parse import quote

import grpc

from cardan_client.errors import BadRequestError, Violation

File: TypeAlias = str | os.PathLike[str]

_LOOPBACK = re.compile(r"(localhost|127\.[\d.]+|\[::1\])(:\d+)?")
_TOKEN = re.compile(r"[!-~]{1,1000}")


def open_channel(
    address: str, tls: bool, ca_file: File | None, cert_file: File | None, key_file: File | None
) -> grpc.Channel:
    """Any of the files turns TLS on."""
    if address.lower().startswith(("http://", "https://")):
        raise _refusal("address", "it takes gRPC's HOST:PORT, such as 127.0.0.1:50051")
    options = [
        # A full page of long traces can pass gRPC's default of 4 MB.
        ("grpc.max_receive_message_length", 256 * 2**20),
        # gRPC would send even a loopback call to the environment's http_proxy.
        ("grpc.enable_http_proxy", int(not _LOOPBACK.fullmatch(address))),
        # Calls fail at once while gRPC waits to reconnect, which by default takes up to 2 minutes.
        ("grpc.initial_reconnect_backoff_ms", 100),
        ("grpc.max_reconnect_backoff_ms", 1000),
        # A service shares out connections among its workers, so each client needs its own.
        ("grpc.use_local_subchannel_pool", 1),
    ]
    if not (tls or ca_file or cert_file or key_file):
        return grpc.insecure_channel(address, options)
    if bool(cert_file) != bool(key_file):
        raise _refusal(
            "key_file" if cert_file else "cert_file", "a client certificate and its key go together"
        )
    credentials = grpc.ssl_channel_credentials(
        _read("ca_file", ca_file), _read("key_file", key_file), _read("cert_file", cert_file)
    )
    _check_certificates(ca_file, cert_file, key_file)
    return grpc.secure_channel(address, credentials, options)


def headers_for(token: str | None, on_behalf_of: str | None = None) -> tuple[tuple[str, str], ...]:
    """What every call carries. A token from a file may have a byte-order mark and a line end."""
    headers = []
    if token:
        token = token.removeprefix("\ufeff").strip()
        if not _TOKEN.fullmatch(token):
            raise _refusal("token", "it must be one word, as `cardan token create` printed it")
        headers.append(("authorization", f"Bearer {token}"))
    if on_behalf_of is not None:
        if not on_behalf_of.strip() or len(on_behalf_of) > 100 or not on_behalf_of.isprintable():
            raise _refusal("on_behalf_of", "it takes a person's name, of 1 to 100 characters")
        headers.append(("cardan-on-behalf-of", quote(on_behalf_of, safe="@")))
    return tuple(headers)


def _read(name: str, file: File | None) -> bytes | None:
    """gRPC skips a block behind a byte-order mark, and joined files may have several."""
    try:
        return Path(file).read_bytes().replace(codecs.BOM_UTF8, b"") if file else None
    except OSError as error:
        raise _refusal(name, f"cannot read {file}: {error.strerror}") from None


def _check_certificates(
    ca_file: File | None, cert_file: File | None, key_file: File | None
) -> None:
    """gRPC takes any bytes, and then says only that the service is out of reach."""
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    for name, file in (("ca_file", ca_file), ("cert_file", cert_file)):
        try:
            if file:
                context.load_verify_locations(file)
        except ssl.SSLError:
            raise _refusal(name, f"{file} holds no PEM certificate") from None
    try:
        if cert_file:
            context.load_cert_chain(cert_file, key_file, password="")
    except ssl.SSLError:
        fault = f"{key_file} is not the unencrypted PEM key of {cert_file}"
        raise _refusal("key_file", fault) from None


def _refusal(name: str, description: str) -> BadRequestError:
    return BadRequestError([Violation(name, description)])
