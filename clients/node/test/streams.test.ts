// tests/client/test_node_streams.py starts the server, and names it in the environment.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import * as cardan from "../src/index.js";

const address = process.env.CARDAN_TEST_PLANT ?? assert.fail("run this through pytest");
const client = cardan.connect(address, { token: process.env.CARDAN_TEST_TOKEN });
after(() => client.close());

const duty = {
  torque: { value: 0.1, unit: "Nm" },
  speed: { value: 400, unit: "rpm" },
  angle: { value: 20, unit: "deg" },
};
const line = (partNumber: string) => ({ request: { partNumber, duty } });

for (const pauseMs of [0, 1500]) {
  test(`a stream that fails gives every answer to a reader that pauses ${pauseMs} ms`, async () => {
    const lines = [...Array(100).fill(line("101.13")), line("x".repeat(2 ** 21))];
    let answers = 0;
    async function read() {
      for await (const _ of client.batchCheck(lines)) if (++answers === 1) await sleep(pauseMs);
    }
    await assert.rejects(read, { code: "RESOURCE_EXHAUSTED" });
    assert.equal(answers, 100);
  });
}

test("a list is taken only as fast as its answers are read, and to its end", async () => {
  let [taken, answers] = [0, 0];
  function* lines() {
    for (; taken < 600; taken++) yield line("no such");
  }
  for await (const _ of client.batchCheck(lines())) {
    if (++answers > 1) continue;
    await sleep(1000);
    assert(taken < 300, `${taken} lines were taken`);
  }
  assert.equal(answers, 600);
});
