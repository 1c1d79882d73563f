/** Turns a gRPC status, with its google.rpc details, into one of the client's errors. */

import { BinaryReader, WireType } from "@bufbuild/protobuf/wire";
import { type ServiceError, status } from "@grpc/grpc-js";

import * as errors from "./errors.js";

export function explain(failure: ServiceError, address: string): errors.CardanError {
  const [content = ""] = failure.metadata.get("grpc-status-details-bin");
  const details = new Fields(Buffer.from(content)).messages(3);
  const detail = (type: string) =>
    details.find((any) => any.text(1).endsWith(`/google.rpc.${type}`))?.messages(2)[0];
  const info = detail("ErrorInfo");
  const reason = info?.text(1) ?? "";
  const message = failure.details;

  function classified(): errors.CardanError {
    switch (failure.code) {
      case status.INVALID_ARGUMENT: {
        const named = detail("BadRequest")?.messages(1);
        const violations = named?.map((v) => ({ field: v.text(1), description: v.text(2) }));
        return new errors.BadRequestError(
          violations ?? [{ field: "request", description: message }],
        );
      }
      case status.NOT_FOUND: {
        const nearest = info?.messages(3).find((entry) => entry.text(1) === "nearest");
        return new errors.NotFoundError(message, nearest?.text(2).match(/.+/g) ?? []);
      }
      case status.UNAUTHENTICATED:
        return new errors.UnauthenticatedError(message);
      case status.PERMISSION_DENIED:
        return new errors.ForbiddenError(message);
      case status.RESOURCE_EXHAUSTED:
        // gRPC refuses a large message itself, so only its words tell the two apart.
        return message.includes("larger than max") || reason === "TOO_LARGE"
          ? new errors.TooLargeError(message)
          : new errors.OverloadedError(message);
      case status.DEADLINE_EXCEEDED:
        return new errors.DeadlineError(`${address} did not answer in time`);
      case status.UNAVAILABLE:
        return new errors.UnavailableError(
          reason ? message : `no service at ${address}: ${message}`,
        );
      default:
        return new errors.CardanError(message);
    }
  }

  return Object.assign(classified(), { code: status[failure.code], reason });
}

/** A message's texts and inner messages by field number, which spares a copy of Google's protos. */
class Fields {
  readonly #found: [number, Uint8Array][] = [];

  constructor(content: Uint8Array) {
    const reader = new BinaryReader(content);
    while (reader.pos < reader.len) {
      const [number, type] = reader.tag();
      if (type === WireType.LengthDelimited) this.#found.push([number, reader.bytes()]);
      else reader.skip(type);
    }
  }

  text(number: number): string {
    return new TextDecoder().decode(this.#all(number)[0]);
  }

  messages(number: number): Fields[] {
    return this.#all(number).map((content) => new Fields(content));
  }

  #all(number: number): Uint8Array[] {
    return this.#found.filter(([found]) => found === number).map(([, content]) => content);
  }
}
