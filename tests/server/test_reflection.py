import pytest
from grpc_reflection.v1alpha.reflection_pb2 import ServerReflectionRequest, ServerReflectionResponse

from tests.server.asking import channel_to


@pytest.mark.parametrize("version", ["v1", "v1alpha"])
def test_reflection_describes_every_service_that_it_lists(open_service, version):
    def reflect(**fields):
        [answer] = send(iter([ServerReflectionRequest(**fields).SerializeToString()]))
        return ServerReflectionResponse.FromString(answer)

    with channel_to(open_service.address) as channel:
        path = f"/grpc.reflection.{version}.ServerReflection/ServerReflectionInfo"
        send = channel.stream_stream(path)
        names = [one.name for one in reflect(list_services="").list_services_response.service]
        assert "cardan.v1.SelectionService" in names
        for name in names:
            assert reflect(file_containing_symbol=name).HasField("file_descriptor_response")
