/** Cardan's methods and their types, both read from the descriptors. */

import type { DescMessage, DescService, MessageInitShape, MessageShape } from "@bufbuild/protobuf";

import { type CallOptions, Connection, type Lines, type Options } from "./connection.js";
import { AuditService } from "./generated/cardan/v1/audit_pb.js";
import { CatalogService } from "./generated/cardan/v1/catalog_pb.js";
import { OrderService } from "./generated/cardan/v1/order_pb.js";
import { ReleaseService } from "./generated/cardan/v1/release_pb.js";
import { SelectionService } from "./generated/cardan/v1/selection_pb.js";

type Method<Declared> = Declared extends {
  methodKind: infer Kind;
  input: infer In extends DescMessage;
  output: infer Out extends DescMessage;
}
  ? Kind extends "unary"
    ? (request?: MessageInitShape<In>, options?: CallOptions) => Promise<MessageShape<Out>>
    : (
        lines: Lines<MessageInitShape<In>>,
        options?: CallOptions,
      ) => AsyncGenerator<MessageShape<Out>>
  : never;

type Methods<Service extends DescService> = {
  readonly [Name in keyof Service["method"]]: Method<Service["method"][Name]>;
};

/** Every method of the API, under its name in lower camel case. */
export type Client = Methods<typeof SelectionService> &
  Methods<typeof CatalogService> &
  Methods<typeof OrderService> &
  Methods<typeof AuditService> &
  Methods<typeof ReleaseService> & { close(): void };

/** A client for the service at HOST:PORT. It connects at its first call. */
export function connect(address = "127.0.0.1:50051", options: Options = {}): Client {
  const connection = new Connection(address, options);
  const methods = [SelectionService, CatalogService, OrderService, AuditService, ReleaseService]
    .flatMap((service) => service.methods)
    .map((method) => [
      method.localName,
      method.methodKind === "unary"
        ? connection.call.bind(connection, method)
        : connection.stream.bind(connection, method),
    ]);
  return { ...Object.fromEntries(methods), close: () => connection.close() };
}
