"""Puts the same request to a service over gRPC or HTTP, and gives the same kind of outcome."""

import json
from contextlib import contextmanager
from typing import Any, NamedTuple

import grpc
import httpx
from google.protobuf import json_format
from google.protobuf.message_factory import GetMessageClass
from prometheus_client.parser import text_string_to_metric_families

from cardan.datafiles.folders import bundled_folder
from cardan.server.addresses import Address
from cardan.server.running import Settings, running
from cardan.web.routes import routes
from cardan_client.arguments import make_duty
from cardan_client.methods import method_for
from cardan_client.v1.selection_pb2 import SelectRequest
from tests.serving import PATIENCE_SECONDS

ANY_PORT = Address("127.0.0.1", 0)
TRANSPORTS = ("grpc", "http")
SELECT = "/cardan.v1.SelectionService/Select"
EXAMPLES = json.loads((bundled_folder("proto") / "examples.json").read_bytes())

http = httpx.Client(
    timeout=PATIENCE_SECONDS,
    trust_env=False,
    # Each request has a connection of its own, and so may reach any worker.
    limits=httpx.Limits(max_connections=None, max_keepalive_connections=0),
)


class Outcome(NamedTuple):
    code: str
    response: Any = None
    message: str = ""


@contextmanager
def service_in(folder, pages=routes, **settings):
    """The whole service in this process."""
    with running(
        Settings(ANY_PORT, str(folder / "cardan.db"), http=ANY_PORT, **settings), pages
    ) as service:
        yield service


def selection(**fields):
    duty = make_duty(None, {"torque": "1 Nm", "speed": "200 rpm", "angle": "10 deg"})
    return SelectRequest(duty=duty, page_size=1, **fields)


def path_of(request):
    method = method_for(request)
    return f"/{method.containing_service.full_name}/{method.name}"


def channel_to(address):
    options = [("grpc.enable_http_proxy", 0), ("grpc.use_local_subchannel_pool", 1)]
    return grpc.insecure_channel(str(address), options)


def bearing(token):
    return {"authorization": f"Bearer {token}"} if token else {}


def ask(service, transport, request, token=None, headers=()):
    if transport == "http":
        return over_http(service.http, request, token, headers)
    with channel_to(getattr(service, "grpc", None) or service.address) as channel:
        return over_grpc(channel, request, token, headers=headers)


def over_grpc(channel, request, token=None, timeout=PATIENCE_SECONDS, headers=()):
    method, content = method_for(request), request.SerializeToString()
    options = {"metadata": (*bearing(token).items(), *headers), "timeout": timeout}
    try:
        if method.client_streaming:
            [answer] = channel.stream_stream(path_of(request))(iter([content]), **options)
        else:
            answer = channel.unary_unary(path_of(request))(content, **options)
    except grpc.RpcError as error:
        return Outcome(error.code().name, message=error.details())
    return Outcome("OK", GetMessageClass(method.output_type).FromString(answer))


def over_http(address, request, token=None, headers=()):
    url, body = f"http://{address}{path_of(request)}", json_format.MessageToDict(request)
    answer = http.post(url, json=body, headers=[*bearing(token).items(), *headers])
    if answer.status_code != 200:
        return Outcome(answer.json()["status"], message=answer.json()["message"])
    response = GetMessageClass(method_for(request).output_type)()
    return Outcome("OK", json_format.Parse(answer.text, response))


def metric(address, name, **labels):
    """The sum of the series that have this name and these labels."""
    lines = http.get(f"http://{address}/metrics").text.splitlines()
    # Parsing all the lines is slow enough to hold up the server that is being watched.
    own = "\n".join(line for line in lines if line.startswith(name))
    families = text_string_to_metric_families(own)
    samples = (sample for family in families for sample in family.samples)
    return sum(s.value for s in samples if s.name == name and labels.items() <= s.labels.items())
