/** Which requests may be sent again, and when. Nothing is repeated that could be done twice. */

import { randomUUID } from "node:crypto";

import type { DescMethod } from "@bufbuild/protobuf";

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 4000;
// The methods that change and record nothing. Any other, present or future, is sent once.
const READING = /^(Get|List|Diff|Assess|Replay|Verify|Export|Explain)/;
// The methods that record a request once, however often its requestId is sent.
const RECORDED_ONCE = ["Select", "Check", "RecordReview", "WithdrawChoice", "RecordPurchase"];

export interface Request {
  requestId?: string;
  pageToken?: string;
  validateOnly?: boolean;
  query?: string;
  bore?: object;
}

/**
 * The request in a form that is safe to send twice, if it has one. The service answers a requestId
 * that it has seen with the first answer, but records a later page each time.
 */
export function repeatable(method: DescMethod, request: Request): Request | undefined {
  if (READING.test(method.name)) return request;
  if (!RECORDED_ONCE.includes(method.name) || request.pageToken) return undefined;
  return { ...request, requestId: request.requestId || randomUUID() };
}

/** The wait before a retry, counted from 0. It is uneven, so that callers do not return together. */
export function pauseMs(retry: number): number {
  return Math.min(FIRST_PAUSE_MS * 2 ** retry, LONGEST_PAUSE_MS) * (0.5 + Math.random() / 2);
}
