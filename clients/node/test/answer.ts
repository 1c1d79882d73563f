// Answers the cases of tests/client/test_parity.py: requests as proto JSON in, outcomes out.

import { json } from "node:stream/consumers";

import { type DescService, fromJson, type JsonValue, toJson } from "@bufbuild/protobuf";

import * as cardan from "../src/index.js";

const client = cardan.connect(process.argv[2], { token: process.env.CARDAN_TOKEN });
const services: DescService[] = [
  cardan.SelectionService,
  cardan.CatalogService,
  cardan.OrderService,
];
const methods = services.flatMap((service) => service.methods);
const outcomes = [];
for (const [path, request] of (await json(process.stdin)) as [string, JsonValue][]) {
  const { input, output, localName } = methods.find(({ name }) => path.endsWith(`/${name}`))!;
  try {
    const answer = await Reflect.get(client, localName)(fromJson(input, request));
    outcomes.push({ answer: toJson(output, answer) });
  } catch (error) {
    outcomes.push({ error: { ...(error as object), message: (error as Error).message } });
  }
}
client.close();
console.log(JSON.stringify(outcomes));
