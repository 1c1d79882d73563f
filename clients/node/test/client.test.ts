// tests/client/test_node.py starts the servers, and names them in the environment.

import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";

import * as cardan from "../src/index.js";

function setting(name: string): string {
  return process.env[`CARDAN_TEST_${name}`] ?? assert.fail("run this through pytest");
}

function clientOf(server: string, options: cardan.Options = {}): cardan.Client {
  const client = cardan.connect(setting(server), { token: setting("TOKEN"), ...options });
  opened.push(client);
  return client;
}

async function all<Answer>(answers: AsyncIterable<Answer>, found: Answer[] = []) {
  for await (const answer of answers) found.push(answer);
  return found;
}

const opened: cardan.Client[] = [];
after(() => opened.forEach((client) => client.close()));

const client = clientOf("PLANT");
const pem = (name: string) => readFileSync(`${setting("PEM")}/${name}`);
// Huco's worked example, which takes a size 13.
const duty = {
  torque: { value: 0.1, unit: "Nm" },
  speed: { value: 400, unit: "rpm" },
  angle: { value: 20, unit: "deg" },
};
const line = (partNumber: string) => ({ request: { partNumber, duty } });

test("a delegate names the person for whom it calls", async () => {
  const portal = clientOf("PLANT", { token: setting("DELEGATE_TOKEN"), onBehalfOf: "Jürgen" });
  const { decisionId } = await portal.check({ partNumber: "103.13", duty });
  const { decision } = await client.getDecision({ decisionId });
  assert.equal(decision?.caller, "Jürgen via portal");
  for (const onBehalfOf of ["", "a\nb", "\ud800", "a".repeat(101)]) {
    assert.throws(() => clientOf("PLANT", { onBehalfOf }), cardan.BadRequestError);
  }
});

test("a selection can keep to the item list, which is empty here", async () => {
  const answer = await client.select({ duty, filter: { onlyWithItemNumber: true } });
  assert.equal(answer.acceptedTotal + answer.needsReviewTotal + answer.rejectedTotal, 0);
});

test("a selection is answered with typed messages, which can be sent back", async () => {
  const filter = { families: ["huco-acetal"], arrangements: [cardan.Arrangement.SINGLE] };
  const { accepted, decisionId } = await client.select({ duty, filter });
  const { partNumber, arrangement } = accepted[0]!;
  assert.equal(partNumber, "101.13");
  const check = await client.check({ partNumber, arrangement, duty, selectionId: decisionId });
  assert.equal(check.candidate?.verdict, cardan.Verdict.ACCEPTED);
  const { request } = (await client.getDecision({ decisionId })).decision!;
  assert(request.case === "selectRequest");
  assert.equal((await client.select(request.value)).decisionId, decisionId);
});

test("validateOnly checks a request and decides nothing", async () => {
  const { decisionId, releaseId } = await client.select({ duty, validateOnly: true });
  assert.deepEqual([decisionId, releaseId.length], ["", 64]);
  const bad = client.select({ duty, orderBy: "colour", validateOnly: true });
  await assert.rejects(bad, cardan.BadRequestError);
  const lines = [{ request: { partNumber: "101.13", duty, validateOnly: true } }];
  const { result } = (await all(client.batchCheck(lines)))[0]!;
  assert(result.case === "response");
  assert.equal(result.value.decisionId, "");
});

test("a brief decision has attributes, and can be explained, replayed and read in full", async () => {
  const filter = { families: ["huco-acetal"], arrangements: [cardan.Arrangement.SINGLE] };
  const request = { duty, filter, view: cardan.View.BRIEF, attributes: ["maker"] };
  const { accepted, rejected, decisionId } = await client.select(request);
  assert.deepEqual(accepted[0]?.attributes["maker"]?.kind, { case: "text", value: "Huco" });
  assert.equal(rejected[0]?.findings[0]?.message, "");

  const { response } = (await client.getDecision({ decisionId, inFull: true })).decision!;
  assert(response.case === "selectResponse");
  assert.notEqual(response.value.rejected[0]?.findings[0]?.message ?? "", "");
  const { candidate } = await client.explainCandidate({ decisionId, partNumber: "101.09" });
  assert.equal(candidate?.verdict, cardan.Verdict.REJECTED);
  const { identical, plain } = await client.replayDecision({ decisionId, plain: true });
  assert.deepEqual([identical, plain], [true, true]);
});

test("one load case that is too heavy rejects the joint", async () => {
  const share = { value: 50, unit: "%" };
  const cases = [
    { name: "run", share },
    { name: "jam", share, torque: { value: 5, unit: "Nm" } },
  ];
  const { loadCases } = await client.check({ partNumber: "101.13", duty: { ...duty, cases } });
  assert.deepEqual(
    loadCases.map(({ verdict }) => verdict),
    [cardan.Verdict.ACCEPTED, cardan.Verdict.REJECTED],
  );
});

test("a misspelt or mistyped field is refused by the compiler, and again when sent", async () => {
  const sendings: [() => Promise<unknown>, string][] = [
    // @ts-expect-error
    [() => client.select({ duty: { serviceFacter: 3 } }), "duty.serviceFacter"],
    // @ts-expect-error
    [() => client.select({ duty: { handOperated: "false" } }), "duty.hand_operated"],
    // @ts-expect-error
    [() => client.select({ duty: { torque: "10 Nm" } }), "duty.torque"],
    // @ts-expect-error
    [() => client.select({ duty: { speed: { value: "1,450" } } }), "duty.speed.value"],
    [() => client.select({ duty: { torque: { unit: "Nm" } } }), "duty.torque"],
    // @ts-expect-error
    [() => client.select({ duty: { extra: { a: { flag: true } } } }), "duty.extra[a].flag"],
    // @ts-expect-error
    [() => client.select({ duty: { extra: { a: { kind: true } } } }), "duty.extra[a].kind"],
    // @ts-expect-error
    [() => client.select({ filter: { makers: "Huco" } }), "filter.makers"],
    // @ts-expect-error
    [() => client.select({ filter: { arrangements: ["pair"] } }), "filter.arrangements[0]"],
    // @ts-expect-error
    [() => client.listDecisions({ startTime: new Date() }), "start_time"],
    [() => client.select({ pageSize: 1.5 }), "page_size"],
  ];
  for (const [send, field] of sendings) {
    await assert.rejects(send, (error: cardan.BadRequestError) => {
      assert.equal(error.violations.map((violation) => violation.field).join(), field);
      return true;
    });
  }
});

test("each failure has its own class", async () => {
  await assert.rejects(client.check({ partNumber: "R3696.011-RB" }), cardan.NotFoundError);
  await assert.rejects(client.select({ orderBy: "colour" }), cardan.BadRequestError);
  await assert.rejects(client.getPart({ partNumber: "x".repeat(2 ** 21) }), cardan.TooLargeError);
  await assert.rejects(clientOf("PLANT", { token: "" }).listRules(), cardan.UnauthenticatedError);
  const erp = clientOf("PLANT", { token: `\ufeff${setting("SELECT_TOKEN")}\r\n` });
  await assert.rejects(erp.listDecisions(), cardan.ForbiddenError);
  await assert.rejects(clientOf("BUSY", { retries: 0 }).listReleases(), cardan.OverloadedError);
  await assert.rejects(clientOf("SILENT").select({}, { timeoutMs: 200 }), {
    name: "DeadlineError",
    requestId: /^.{36}$/,
  });
});

test("a lost answer is fetched again, and recorded once", async () => {
  const reference = randomUUID();
  const { decisionId } = await clientOf("LOSSY").select({ duty, reference });
  const { decisions } = await clientOf("BUSY").listDecisions({ reference });
  assert.equal(decisions.map((decision) => decision.decisionId).join(), decisionId);
});

test("what could be done twice is sent once", async () => {
  const [lossy, busy] = [clientOf("LOSSY"), clientOf("BUSY")];
  const { nextPageToken: pageToken } = await client.select({ duty, pageSize: 1 });
  await assert.rejects(lossy.select({ duty, pageToken }), cardan.UnavailableError);
  await assert.rejects(lossy.findSubstitutes({ partNumber: "101.13" }), cardan.UnavailableError);
  await assert.rejects(busy.activateRelease({ rollBack: true }), cardan.OverloadedError);
});

test("a stream answers each line in order, and a bad line with its own error", async () => {
  const parts = Array.from({ length: 100 }, (_, index) => ["101.13", "no such"][index % 2]!);
  const answers = await all(client.batchCheck(parts.map(line)));
  assert.deepEqual(
    answers.map(({ result }) => (result.case === "error" ? result.value.code : result.case)),
    parts.map((part) => (part === "101.13" ? "response" : "NOT_FOUND")),
  );
});

test("a fault in the lines is thrown after the answers to those before it", async () => {
  async function* lines() {
    yield line("101.13");
    throw new RangeError("the list is cut short");
  }
  const answers: cardan.BatchCheckResponse[] = [];
  await assert.rejects(all(client.batchCheck(lines()), answers), RangeError);
  assert.equal(answers.length, 1);
});

test("a stream that fails gives a slow reader every answer before the error", async () => {
  const lines = [line("101.13"), line("101.16"), line("x".repeat(2 ** 21))];
  const codes = [];
  try {
    for await (const { result } of client.batchCheck(lines)) {
      codes.push(result.case === "error" ? result.value.code : result.case);
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
  } catch (error) {
    codes.push((error as cardan.CardanError).code);
  }
  assert.deepEqual(codes, ["response", "response", "RESOURCE_EXHAUSTED"]);
});

test("leaving a stream early stops an endless list", async () => {
  let stop: () => void;
  const stopped = new Promise<void>((resolve) => (stop = resolve));
  function* endless() {
    try {
      while (true) yield line("101.13");
    } finally {
      stop();
    }
  }
  for await (const _ of client.batchCheck(endless())) break;
  await stopped;
});

test("a stream that is refused throws a typed error", async () => {
  const answers = clientOf("PLANT", { token: "cardan_wrong" }).batchCheck([line("101.13")]);
  await assert.rejects(all(answers), cardan.UnauthenticatedError);
});

test("TLS answers only when both ends trust each other", async () => {
  const notepads = (name: string) => `\ufeff${pem(name)}`.replaceAll("\n", "\r\n");
  const [ca, cert, key] = [notepads("ca.pem"), notepads("client.pem"), notepads("client.key")];
  assert((await clientOf("SECURED", { tls: { ca, cert, key } }).listRules()).rules.length);
  for (const tls of [false, true, { ca }, { ca: pem("other-ca.pem"), cert, key }]) {
    const refused = clientOf("SECURED", { tls, retries: 0 }).listRules();
    await assert.rejects(refused, cardan.UnavailableError);
  }
});

test("credentials that could never work are refused before any call", () => {
  const [cert, key] = [pem("client.pem"), pem("server.key")];
  for (const tls of [{ ca: "ca.pem" }, { cert }, { cert, key }]) {
    assert.throws(() => clientOf("SECURED", { tls }), cardan.BadRequestError);
  }
  assert.throws(() => clientOf("PLANT", { token: "Bearer secret" }), cardan.BadRequestError);
  assert.throws(() => cardan.connect(`http://${setting("PLANT")}`), /address: it takes gRPC's/);
});
