"""A real service with its workbench, and something on every page of it."""

import html
import re
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import httpx

from cardan.datafiles.folders import read_folders
from cardan.server import tokens
from cardan.server.access import ALL_ROLES
from cardan.server.addresses import Address
from cardan.server.gateway import Credentials
from cardan.server.running import Running, Settings, running
from cardan.web.routes import routes
from cardan_client.v1.audit_pb2 import GetDecisionRequest, ListDecisionsRequest
from cardan_client.v1.release_pb2 import PublishReleaseRequest, ReleaseFile
from tests.serving import PATIENCE_SECONDS, edited

# The Automotion sheet's own worked example.
DUTY = {"duty.power": "0,65 kW", "duty.speed": "230", "duty.angle": "30°"}
# Automotion's plain bearings need the maker's advice from 500 to 1000 rpm.
TO_REVIEW = {"duty.torque": "2 Nm", "duty.speed": "950", "duty.angle": "5"}
TO_REVIEW |= {"duty.input_bore": "16 mm", "filter.families": "automotion-plain"}
MARKUP = """"'><i data-planted>x</i><script>alert(1)</script>"""
# Made up, as a plant might add it.
OWN_RULE = f"""
id: plant.washdown
title: |-
  Washdown {MARKUP}
when: given(duty.washdown) and duty.washdown
require: joint.stainless
otherwise: reject
message: |-
  rusts {MARKUP}
remedy: |-
  Use stainless {MARKUP}
basis: house
source: |-
  Made up {MARKUP}
examples:
  - {{joint: {{stainless: true}}, duty: {{washdown: true}}, outcome: pass}}
  - {{joint: {{stainless: false}}, duty: {{washdown: true}}, outcome: fail}}
"""
SLOW_RULE = """
id: plant.slow
title: A single joint turns slowly here
when: single
require: duty.speed <= 200 rpm
otherwise: reject
message: "{observed} is above {limit}"
remedy: Use two joints.
basis: house
source: Made up
examples:
  - {joint: {arrangement: single}, duty: {speed: 200 rpm}, outcome: pass}
  - {joint: {arrangement: single}, duty: {speed: 201 rpm}, outcome: fail}
"""
OWN_INPUT = f"""
inputs:
  washdown:
    kind: flag
    description: |-
      Hosed down {MARKUP}
"""


@dataclass(frozen=True)
class Site:
    service: Running
    token_file: Path | None
    tokens: dict[str, str]
    client: httpx.Client

    @property
    def url(self):
        return f"http://{self.service.http}"

    def request(self, method, path, fields=None, *, name="all", headers=None):
        """One request by the holder of a token, or by nobody. It follows no redirect."""
        cookie = {"Cookie": f"cardan_token={self.tokens[name]}"} if name in self.tokens else {}
        sent = {"data" if method == "POST" else "params": fields}
        self.client.cookies.clear()
        return self.client.request(
            method, self.url + path, headers=cookie | (headers or {}), **sent
        )

    def get(self, path, fields=None, **options):
        return self.request("GET", path, fields, **options)

    def post(self, path, fields=None, **options):
        """The address that a form leads to."""
        response = self.request("POST", path, fields, **options)
        assert response.status_code == 303, text_of(response)
        return response.headers["location"]

    def call(self, request, *, name="all"):
        return self.service.gateway.call(request, Credentials(self.tokens.get(name, "")))

    def decision(self, path):
        decision_id = path.partition("?")[0].removeprefix("/decisions/")
        return self.call(GetDecisionRequest(decision_id=decision_id)).decision

    def last_sequence(self):
        return self.call(ListDecisionsRequest(page_size=1)).decisions[0].sequence

    def publish(self, changes=None, *, activate=False):
        """The id of a release with some changed files; by default, rules of the plant's own."""
        own = {"rules/plant/washdown.yaml": OWN_RULE, "rules/plant/inputs.yaml": OWN_INPUT}
        own["rules/plant/slow.yaml"] = SLOW_RULE
        request = PublishReleaseRequest(reason=MARKUP, activate=activate)
        for name, content in edited(read_folders(), changes or own).contents.items():
            request.files.append(ReleaseFile(name=name, content=content))
        return self.call(request).release.release_id


@contextmanager
def site(folder, *, with_tokens=True, db=None):
    """Each role has a token of its name, "colleague" may select too, and "all" may do all."""
    holders = {role: [role] for role in ALL_ROLES} | {"colleague": ["select"], "all": ALL_ROLES}
    path = folder / "tokens" if with_tokens else None
    made = {name: tokens.create(path, name, roles) for name, roles in holders.items() if path}
    anywhere, db = Address("127.0.0.1", 0), db or f"sqlite:///{folder / 'cardan.db'}"
    with (
        running(Settings(anywhere, db, http=anywhere, tokens=path), pages=routes) as service,
        httpx.Client(timeout=PATIENCE_SECONDS, trust_env=False) as client,
    ):
        yield Site(service, path, made, client)


def tour(site):
    """An address for each GET route, by its pattern. The token "select" owns the decisions."""
    fields = DUTY | {"reference": MARKUP}
    selection = site.post("/decisions", fields, name="select")
    check = site.post(f"{selection}/check", {"joint": "double:R3696.030-KW"}, name="select")
    asked = TO_REVIEW | {"part_number": "R3688.016"}
    plain = site.post("/decisions", asked, name="select")
    waiting = site.post(f"{plain}/enter", {"reference": f"PO-1/{MARKUP}"}, name="select")
    review = waiting.replace("decisions", "reviews")
    for outcome in ("refuse", "revoke"):
        site.post(review, {"outcome": outcome, "reason": MARKUP, "evidence": MARKUP}, name="review")
    release = site.publish()
    return {
        "/": "/",
        "/decisions/{id}": selection,
        "/decisions/{id} of a check": check,
        "/decisions/{id}/compare": f"{selection}/compare?joint=pair:BP-1.250&joint=single:105.32",
        "/decisions/{id}/record": f"{waiting}/record",
        "/decisions/{id}/replay": f"{selection}/replay?release={release}",
        "/decisions/{id}/why": f"{selection}/why?part=105.32",
        "/orders": "/orders",
        "/orders of one": "/orders?reference=PO-1",
        "/reviews": "/reviews",
        "/reviews/{id}": review,
        "/parts": "/parts",
        "/part": "/part?number=R3681.30-330-380",
        "/substitutes": "/substitutes?part_number=103.13",
        "/rules": f"/rules?release={release}",
        "/rules/{id}": f"/rules/plant.washdown?release={release}",
        "/formulas/{id}": f"/formulas/plain_top_speed?release={release}",
        "/drafts/rule": "/drafts/rule",
        "/drafts/part": "/drafts/part?number=R3688.016",
        "/drafts/maker": "/drafts/maker",
        "/drafts/trace": "/drafts/trace?family=automotion-plain",
        "/drafts/upgrade": "/drafts/upgrade",
        "/audit": "/audit?caller=select",
        "/releases": "/releases",
        "/releases/{id}": f"/releases/{release}",
        "/releases/{id}/impact": f"/releases/{release}/impact",
        "/sign-in": "/sign-in",
    }


def text_of(response):
    """The words of a page."""
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())
