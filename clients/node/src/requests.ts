/**
 * Checks a request before it is sent. Protobuf would drop a misspelt `serviceFactor` and read the
 * text "false" as true, and either could turn a rejected joint into an accepted one.
 */

import {
  create,
  type DescField,
  type DescMessage,
  type DescOneof,
  type MessageInitShape,
  ScalarType,
  toBinary,
} from "@bufbuild/protobuf";

import { BadRequestError, type Violation } from "./errors.js";

type Faults = Generator<Violation>;

/** The request's bytes. Every bad field is refused at once. */
export function encode(schema: DescMessage, request: unknown): Buffer {
  const violations = [...inMessage(schema, request, "")];
  if (violations.length) throw new BadRequestError(violations);
  return Buffer.from(toBinary(schema, create(schema, request as MessageInitShape<DescMessage>)));
}

function* inMessage(schema: DescMessage, message: unknown, path: string): Faults {
  if (!isPlain(message)) return yield wrong(path || "request", `a ${schema.name}`);
  const prefix = path && `${path}.`;
  for (const [key, value] of Object.entries(message)) {
    if (value === undefined || value === null || key === "$typeName" || key === "$unknown")
      continue;
    const member = schema.members.find(({ localName }) => localName === key);
    if (member?.kind === "field") yield* inField(member, value, prefix + member.name);
    else if (member) yield* inChoice(member, value, prefix);
    else {
      const known = schema.members.map(({ localName }) => localName).join(", ");
      yield { field: prefix + key, description: `no such field; a ${schema.name} has: ${known}` };
    }
  }
}

function* inChoice(oneof: DescOneof, choice: unknown, prefix: string): Faults {
  if (isPlain(choice)) {
    if (Object.values(choice).every((part) => part === undefined)) return;
    const field = oneof.fields.find(({ localName }) => localName === choice.case);
    if (field) return yield* inValue(field, choice.value, prefix + field.name);
  }
  const cases = oneof.fields.map(({ localName }) => localName).join(", ");
  yield wrong(prefix + oneof.name, `{ case, value }, where the case is one of: ${cases}`);
}

function* inField(field: DescField, value: unknown, path: string): Faults {
  if (field.fieldKind !== "list" && field.fieldKind !== "map") {
    return yield* inValue(field, value, path);
  }
  const isList = field.fieldKind === "list";
  if (isList ? !Array.isArray(value) : !isPlain(value)) {
    return yield wrong(path, isList ? "an array" : "a plain object");
  }
  for (const [key, member] of Object.entries(value as object)) {
    yield* inValue(field, member, `${path}[${key}]`);
  }
}

function* inValue(field: DescField, value: unknown, path: string): Faults {
  if (field.message) return yield* inMessage(field.message, value, path);
  const [fits, wanted] = field.enum
    ? [field.enum.values.some(({ number }) => number === value), `a member of ${field.enum.name}`]
    : scalarTest(field.scalar, value);
  if (!fits) yield wrong(path, wanted);
}

function scalarTest(type: ScalarType | undefined, value: unknown): [boolean, string] {
  switch (type) {
    case ScalarType.STRING:
      return [typeof value === "string", "a string"];
    case ScalarType.BOOL:
      return [typeof value === "boolean", "true or false"];
    case ScalarType.BYTES:
      return [value instanceof Uint8Array, "a Uint8Array"];
    case ScalarType.INT32:
      return [typeof value === "number" && value === (value | 0), "a whole number of 32 bits"];
    case ScalarType.INT64:
      return [typeof value === "bigint" && value === BigInt.asIntN(64, value), "a bigint"];
    default:
      return [typeof value === "number", "a number"];
  }
}

/** An array, a Map or a Date would pass for an empty message. */
function isPlain(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function wrong(field: string, wanted: string): Violation {
  return { field, description: `it takes ${wanted}` };
}
