"""The bundled release over gRPC with no audit log. It prints its port."""

import signal

from cardan.datafiles.folders import read_folders
from cardan.wire.loading import load_release
from tests.serving import serving

if __name__ == "__main__":
    with serving(load_release(read_folders())) as address:
        print(address.rpartition(":")[2], flush=True)
        signal.pause()
