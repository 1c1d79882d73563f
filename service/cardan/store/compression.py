"""Zstandard, for answers and for the files of releases."""

import threading

import zstandard

MAX_BYTES = 2**28

# A compressor is costly to make, and cannot be shared between threads.
_per_thread = threading.local()


def compress(content: bytes) -> bytes:
    if not hasattr(_per_thread, "compressor"):
        # Level 3 makes an answer 4% smaller, and takes half as long again.
        _per_thread.compressor = zstandard.ZstdCompressor(level=1)
    compressor: zstandard.ZstdCompressor = _per_thread.compressor
    return compressor.compress(content)


def decompress(frame: bytes) -> bytes:
    """Raises ValueError for anything that `compress` did not write."""
    try:
        if not 0 <= zstandard.frame_content_size(frame) <= MAX_BYTES:
            raise ValueError("the size that it states is not credible")
        return zstandard.ZstdDecompressor().decompress(frame, allow_extra_data=False)
    except (zstandard.ZstdError, TypeError) as error:
        raise ValueError(str(error)) from error
