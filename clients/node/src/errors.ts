/** The client's errors. A rejected joint is an answer, not one of these. */

/** One bad field of a request, named by its path in the protos: `duty.input_bore`. */
export interface Violation {
  readonly field: string;
  readonly description: string;
}

/** A call failed. */
export class CardanError extends Error {
  override name = this.constructor.name;
  /** The gRPC status's name. */
  code = "UNKNOWN";
  /** The service's stable word for the cause, such as `PART_NOT_FOUND`. */
  reason = "";
  /** A select or check can be sent again under this id, and is then decided only once. */
  requestId = "";
}

/** A request has bad fields. */
export class BadRequestError extends CardanError {
  override code = "INVALID_ARGUMENT";

  constructor(readonly violations: readonly Violation[]) {
    super(violations.map(({ field, description }) => `${field}: ${description}`).join("; "));
  }
}

/** A request names a part, rule, release or decision that does not exist. */
export class NotFoundError extends CardanError {
  constructor(
    message: string,
    readonly nearest: readonly string[],
  ) {
    super(message);
  }
}

/** The token is missing, unknown or revoked. */
export class UnauthenticatedError extends CardanError {}

/** The token lacks the method's role. */
export class ForbiddenError extends CardanError {}

/** A message is past the limit on its size. Trying again will not help. */
export class TooLargeError extends CardanError {}

/** The service is out of reach. Trying again later may work. */
export class UnavailableError extends CardanError {}

/** The service has as many calls as it takes, and did nothing about this one. */
export class OverloadedError extends UnavailableError {}

/** The service did not answer in time. */
export class DeadlineError extends UnavailableError {}
