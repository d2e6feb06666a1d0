import { createBudget } from "../fault/serialize/budget.js";
import { describeRecord } from "../fault/serialize/describe.js";
import type { JsonRecord, SerializedFault, SerializedLink } from "../fault/serialize/types.js";
import { isFault } from "../fault/state.js";
import { tryCall } from "../internal/safe-read.js";

/** All that a client may learn of an error. */
export interface PublicParts {
  /** From 400 to 599. */
  readonly status: number;
  /** Its `publicMessage`. */
  readonly message: string | undefined;
  /** The details that are exposed. */
  readonly details: JsonRecord;
}

/** An error's HTTP status. A list of errors has the one that they share, else 400 if all are a client's, else 500. */
export function statusOf(data: SerializedFault): number {
  const members = data.status === undefined ? data.chain.find(isListLink)?.related : undefined;
  if (members?.length) {
    const [first, ...others] = new Set(members.map(statusOf));
    if (others.length === 0) return first!;
    return Math.max(first!, ...others) < 500 ? 400 : 500;
  }
  const { status = 500 } = data;
  return Number.isInteger(status) && status >= 400 && status <= 599 ? status : 500;
}

/** The outermost `publicMessage`. */
export function publicMessageOf({ chain }: SerializedFault): string | undefined {
  return chain.find((link) => link.publicMessage)?.publicMessage;
}

/** The public parts of `e`, whose serialized form is `data`. `alsoExposed` names more details. */
export function publicPartsOf(e: unknown, data: SerializedFault, alsoExposed: readonly string[] = []): PublicParts {
  const exposed = [...(data.chain.find((link) => link.expose)?.expose ?? []), ...alsoExposed];
  // A program reads these, so they are described afresh, without the cuts that keep a log short.
  const describeExposed = (details: object) =>
    describeRecord(details, { ...createBudget(), isWhole: true }, Infinity, (name) => exposed.includes(name));
  return {
    status: statusOf(data),
    message: publicMessageOf(data),
    details: exposed.length > 0 ? tryCall(() => describeExposed(isFault(e) ? e.details : data.details), {}) : {},
  };
}

/** Whether a link is a plain list of errors. Its message only names them. */
export function isListLink({ kind, name, related }: SerializedLink): boolean {
  return kind === undefined && name === undefined && related !== undefined;
}
