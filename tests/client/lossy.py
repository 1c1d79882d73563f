"""A proxy that spoils the first sending of each request, and passes on any repeat of it."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import grpc

DIRECT = [("grpc.enable_http_proxy", 0)]


class _Spoiler(grpc.GenericRpcHandler):
    def __init__(self, channel, code):
        self._channel, self._code, self._seen = channel, code, set()

    def service(self, details):
        headers = [pair for pair in details.invocation_metadata if pair[0] == "authorization"]

        def forward(content):
            return self._channel.unary_unary(details.method)(content, metadata=headers)

        def handle(content, context):
            if (details.method, content) in self._seen:
                return forward(content)
            self._seen.add((details.method, content))
            if self._code == grpc.StatusCode.UNAVAILABLE:
                forward(content)
            return context.abort(self._code, "spoilt on purpose")

        return grpc.unary_unary_rpc_method_handler(handle)


@contextmanager
def spoiling(address, code):
    """With UNAVAILABLE the work is done and its answer lost; with another code nothing is done."""
    with grpc.insecure_channel(address, DIRECT) as channel, ThreadPoolExecutor(4) as threads:
        server = grpc.server(threads, handlers=[_Spoiler(channel, code)])
        port = server.add_insecure_port("127.0.0.1:0")
        server.start()
        try:
            yield f"127.0.0.1:{port}"
        finally:
            server.stop(0).wait()
