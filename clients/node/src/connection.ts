/** The one way by which every call goes out, and every failure comes back. */

import { X509Certificate } from "node:crypto";
import { PassThrough, Readable, type Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";

import { type DescMethod, fromBinary, type Message } from "@bufbuild/protobuf";
import * as grpc from "@grpc/grpc-js";

import { BadRequestError, CardanError, UnavailableError } from "./errors.js";
import { CatalogService, type ListRulesResponse } from "./generated/cardan/v1/catalog_pb.js";
import { Lead } from "./lead.js";
import { encode } from "./requests.js";
import { pauseMs, repeatable, type Request } from "./retries.js";
import { explain } from "./statuses.js";

export interface Options {
  /** What `cardan token create` printed. */
  token?: string | undefined;
  /** The person for whom a token with the role delegate acts. */
  onBehalfOf?: string | undefined;
  /** `true` trusts Node's own authorities. `cert` and `key` are the caller's. All are PEM. */
  tls?: boolean | { ca?: string | Buffer; cert?: string | Buffer; key?: string | Buffer };
  /** A call's deadline, over all its retries: 30,000 by default. */
  timeoutMs?: number;
  /** How often to send a request again, where that is safe: 3 by default. */
  retries?: number;
}

export interface CallOptions {
  /** This call's deadline. A stream has none unless this gives one for the whole. */
  timeoutMs?: number;
}

export type Lines<Line> = Iterable<Line> | AsyncIterable<Line>;

const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])(:\d+)?$/;

export class Connection {
  readonly #address: string;
  readonly #channel: grpc.Client;
  readonly #headers = new grpc.Metadata();
  readonly #timeoutMs: number;
  readonly #retries: number;

  constructor(address: string, options: Options) {
    const { token, onBehalfOf, tls, timeoutMs = 30_000, retries = 3 } = options;
    if (/^https?:\/\//i.test(address)) {
      const description = "it takes gRPC's HOST:PORT, such as 127.0.0.1:50051";
      throw new BadRequestError([{ field: "address", description }]);
    }
    if (token) {
      if (!/^[!-~]{1,1000}$/.test(token.trim())) {
        const description = "it must be one word, as `cardan token create` printed it";
        throw new BadRequestError([{ field: "token", description }]);
      }
      this.#headers.set("authorization", `Bearer ${token.trim()}`);
    }
    if (onBehalfOf !== undefined) {
      if (!/^\P{C}{1,100}$/u.test(onBehalfOf) || !onBehalfOf?.trim()) {
        const description = "it takes a person's name, of 1 to 100 characters";
        throw new BadRequestError([{ field: "onBehalfOf", description }]);
      }
      this.#headers.set("cardan-on-behalf-of", encodeURIComponent(onBehalfOf));
    }
    this.#address = address;
    this.#timeoutMs = timeoutMs;
    this.#retries = retries;
    this.#channel = new grpc.Client(address, credentialsFor(tls), {
      // A full page of long traces can pass gRPC's default of 4 MB.
      "grpc.max_receive_message_length": 256 * 2 ** 20,
      // gRPC would send even a loopback call to the environment's http_proxy.
      "grpc.enable_http_proxy": Number(!LOOPBACK.test(address)),
      // Calls fail at once while gRPC waits to reconnect, which by default takes up to 2 minutes.
      "grpc.initial_reconnect_backoff_ms": 100,
      "grpc.max_reconnect_backoff_ms": 1000,
      // A service shares out connections among its workers, so each client needs its own.
      "grpc.use_local_subchannel_pool": 1,
    });
  }

  async call(method: DescMethod, request: Request = {}, options?: CallOptions): Promise<Message> {
    const deadline = Date.now() + (options?.timeoutMs ?? this.#timeoutMs);
    // This comes first, so that only a sound request is given an id.
    const plain = encode(method.input, request);
    // Every service that records purchases can validate one, and a buyer may not ask it.
    const mayBeIgnored = request.validateOnly && method.name !== "RecordPurchase";
    if (mayBeIgnored) await this.#require("validate_only", options);
    if (isPlaced(request)) await this.#require("placement", options);
    if (wantsItems(request)) await this.#require("only_with_item_number", options);
    const isSearch = method.name === "ListParts" && (request.query || request.bore);
    if (isSearch) await this.#require("part_search", options);
    const safe = this.#retries ? repeatable(method, request) : undefined;
    const content = safe ? encode(method.input, safe) : plain;
    for (let retry = 0; ; retry++) {
      const outcome = await this.#send(method, content, deadline);
      if (!(outcome instanceof Error)) return fromBinary(method.output, outcome);
      const error = explain(outcome, this.#address);
      const pause = pauseMs(retry);
      const mayPass = safe && error instanceof UnavailableError;
      if (!mayPass || retry >= this.#retries || Date.now() + pause >= deadline) {
        throw Object.assign(error, { requestId: (safe ?? request).requestId ?? "" });
      }
      await sleep(pause);
    }
  }

  /** Takes lines only as fast as their answers are read, and never sends one again. */
  async *stream(method: DescMethod, lines: Lines<unknown>, options?: CallOptions) {
    const faults: unknown[] = [];
    const lead = new Lead();
    const require = (feature: string) => this.#require(feature, options);
    // After a fault the stream ends cleanly, so that the lines before it still get their answers.
    async function* contents() {
      let mayValidate: Promise<void> | undefined;
      let mayPlace: Promise<void> | undefined;
      let mayFilter: Promise<void> | undefined;
      try {
        for await (const line of lines) {
          const content = encode(method.input, line);
          const { request } = line as { request?: Request };
          if (request?.validateOnly) await (mayValidate ??= require("validate_only"));
          if (request && isPlaced(request)) await (mayPlace ??= require("placement"));
          if (request && wantsItems(request)) {
            await (mayFilter ??= require("only_with_item_number"));
          }
          await lead.grow();
          yield content;
        }
      } catch (fault) {
        faults.push(fault);
      }
    }
    const deadline = Date.now() + (options?.timeoutMs ?? Infinity);
    const call = this.#channel.makeBidiStreamRequest(...route(method), this.#headers, { deadline });
    let failure: grpc.ServiceError | undefined;
    call.on("error", (error: grpc.ServiceError) => (failure = error));
    // When a stream fails, gRPC drops the answers that it still holds. So it is left none.
    const answers = new PassThrough({ objectMode: true, highWaterMark: Number.MAX_SAFE_INTEGER });
    call.pipe(answers);
    const source = Readable.from(contents());
    source.pipe(call as Writable);
    try {
      for await (const content of answers) {
        lead.shrink();
        yield fromBinary(method.output, content);
      }
    } finally {
      source.destroy();
      lead.shrink();
      call.cancel();
    }
    if (failure) throw explain(failure, this.#address);
    if (faults.length) throw faults[0];
  }

  close(): void {
    this.#channel.close();
  }

  /** An older service would ignore the field, and answer as if it had not been sent. */
  async #require(feature: string, options?: CallOptions): Promise<void> {
    const rules = await this.call(CatalogService.method.listRules, {}, options);
    if ((rules as ListRulesResponse).features.includes(feature)) return;
    const error = new CardanError(`the service at ${this.#address} is too old for ${feature}`);
    throw Object.assign(error, { code: "UNIMPLEMENTED" });
  }

  #send(method: DescMethod, content: Buffer, deadline: number) {
    return new Promise<Buffer | grpc.ServiceError>((resolve) =>
      this.#channel.makeUnaryRequest(
        ...route(method),
        content,
        this.#headers,
        { deadline },
        (failure, answer) => resolve(failure ?? answer!),
      ),
    );
  }
}

function isPlaced(request: Request): boolean {
  return "placement" in request && Boolean(request.placement);
}

function wantsItems(request: Request): boolean {
  const { filter } = request as { filter?: { onlyWithItemNumber?: boolean } };
  return Boolean(filter?.onlyWithItemNumber);
}

/** A method's path, and how to write and read its messages: as the bytes that they already are. */
function route(method: DescMethod) {
  const same = (content: Buffer) => content;
  return [`/${method.parent.typeName}/${method.name}`, same, same] as const;
}

function credentialsFor(tls: Options["tls"]): grpc.ChannelCredentials {
  if (!tls) return grpc.credentials.createInsecure();
  const { ca, key, cert } = tls === true ? {} : tls;
  try {
    // Node takes anything for an authority, even a file's name, and then trusts nobody.
    if (ca) new X509Certificate(ca);
    return grpc.credentials.createSsl(
      ...[ca, key, cert].map((pem) => (pem ? Buffer.from(pem) : null)),
    );
  } catch (fault) {
    const description = `it takes PEM text, and a cert with its key: ${(fault as Error).message}`;
    throw new BadRequestError([{ field: "tls", description }]);
  }
}
