"""ReleaseService."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from google.protobuf.descriptor import ServiceDescriptor

from cardan.releases.library import Library
from cardan_client.v1 import release_pb2 as pb


@dataclass(frozen=True)
class ReleaseService:
    """`notice` says why this service's folders are not what is live, if they are not."""

    DESCRIPTOR: ClassVar[ServiceDescriptor] = pb.DESCRIPTOR.services_by_name["ReleaseService"]

    library: Library
    notice: Callable[[], str] = str
