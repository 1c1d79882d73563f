import json
import re
from pathlib import Path

import pytest
from google.protobuf import json_format

from cardan_client.v1.selection_pb2 import SelectRequest

PAGE = Path(__file__).parents[2] / "docs" / "api.md"


def cut_to(shown, real):
    """The real value with only the fields, and the digits, that the page shows."""
    if isinstance(shown, dict):
        return {name: cut_to(value, real[name]) for name, value in shown.items()}
    if isinstance(shown, list):
        return [cut_to(*pair) for pair in zip(shown, real, strict=True)]
    return pytest.approx(real, rel=1e-3) if isinstance(shown, float) else real


def test_the_api_page_shows_the_real_answer_to_its_request(service):
    request, shown = map(
        json.loads, re.findall(r"```json(.*?)```", PAGE.read_text("utf-8"), re.S)[:2]
    )
    answer = service.selection.Select(json_format.ParseDict(request, SelectRequest()))
    assert shown["accepted"]
    assert shown == cut_to(shown, json_format.MessageToDict(answer))
