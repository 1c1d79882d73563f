"""Generates the Python stubs of proto/ into the client package, or into the folder given."""

import re
import sys
import tempfile
from importlib.resources import files
from pathlib import Path

from grpc_tools import protoc

ROOT = Path(__file__).resolve().parent.parent
# protoc ties stubs to its own release of protobuf and grpcio, though these need nothing from it.
# tests/client/test_oldest.py runs them on the oldest that the client allows.
_FOR_NEW_RUNTIMES_ONLY = (
    r"from google\.protobuf import runtime_version as _runtime_version\n",
    r"_runtime_version\.ValidateProtobufRuntimeVersion\(.*?\)\n",
    r"import warnings\n",
    r"GRPC_GENERATED_VERSION = .*?\n    \)\n",
    r",\s+_registered_method=True",
    r"    server\.add_registered_method_handlers\(.*?\)\n",
)


def generate(target: Path) -> None:
    """Writes the stubs, importing one another as `cardan_client.v1`."""
    protos = sorted(map(str, (ROOT / "proto").rglob("*.proto")))
    includes = [f"-I{ROOT / 'proto'}", f"-I{files('grpc_tools') / '_proto'}"]
    with tempfile.TemporaryDirectory() as scratch:
        outputs = [f"--{kind}_out={scratch}" for kind in ("python", "pyi", "grpc_python")]
        if protoc.main(["protoc", *includes, *outputs, *protos]):
            sys.exit(1)
        for stub in Path(scratch, "cardan", "v1").iterdir():
            text = stub.read_text(encoding="utf-8")
            if stub.stem.endswith("_grpc") and "class " not in text:
                continue
            text = re.sub(r"\bcardan\.v1(?= import|\.\w+_pb2)", "cardan_client.v1", text)
            for pattern in _FOR_NEW_RUNTIMES_ONLY:
                text = re.sub(pattern, "", text, flags=re.DOTALL)
            (target / stub.name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    generate(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "clients/python/cardan_client/v1")
