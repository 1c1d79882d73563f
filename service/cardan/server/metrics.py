"""What /metrics shows. With several workers, any one of them gives the sum over all."""

import os
from dataclasses import dataclass
from functools import cache, partial

from prometheus_client import (
    CollectorRegistry,
    Counter,
    Gauge,
    Histogram,
    Metric,
    disable_created_metrics,
    generate_latest,
)
from prometheus_client.core import GaugeMetricFamily, InfoMetricFamily
from prometheus_client.multiprocess import MultiProcessCollector
from prometheus_client.registry import Collector

# prometheus_client reads this as it is imported, and then keeps its numbers in files there.
SHARED_FOLDER = "PROMETHEUS_MULTIPROC_DIR"

_SECONDS = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60)


class Metrics:
    """No label holds a caller's text, so the number of series is bounded."""

    def __init__(self) -> None:
        disable_created_metrics()  # type: ignore[no-untyped-call]
        self._registry = registry = CollectorRegistry()
        gauge = partial(Gauge, registry=registry, multiprocess_mode="livesum")
        self.working = gauge("cardan_calls_working", "Single calls being worked on.")
        self.waiting = gauge("cardan_calls_waiting", "Single calls in the queue.")
        self.streams = gauge("cardan_streams_open", "Open streams.")
        gauge("cardan_workers", "Processes that answer calls.").set(1)
        self.lines = Counter("cardan_stream_lines", "Lines answered in streams.", registry=registry)
        calls = Counter(
            "cardan_calls", "Calls that ended.", ["method", "transport", "code"], registry=registry
        )
        seconds = Histogram(
            "cardan_call_seconds",
            "How long calls took, with their wait in the queue.",
            ["method"],
            buckets=_SECONDS,
            registry=registry,
        )
        self._calls, self._seconds = cache(calls.labels), cache(seconds.labels)

    def count(self, method: str, transport: str, code: str, seconds: float) -> None:
        self._calls(method, transport, code).inc()
        self._seconds(method).observe(seconds)

    def text(self, release_id: str, *, is_ready: bool) -> bytes:
        """Prometheus's text format."""
        counted = self._registry
        if SHARED_FOLDER in os.environ:
            counted = CollectorRegistry()
            MultiProcessCollector(counted)  # type: ignore[no-untyped-call]
        ready = GaugeMetricFamily("cardan_ready", "1 while /readyz is well.", int(is_ready))
        release = InfoMetricFamily("cardan_release", "The live release.", {"id": release_id})
        return generate_latest(_Collected([*counted.collect(), ready, release]))


@dataclass(frozen=True)
class _Collected(Collector):
    metrics: list[Metric]

    def collect(self) -> list[Metric]:
        return self.metrics
