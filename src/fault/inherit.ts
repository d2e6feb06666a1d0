// What a Fault takes from its causes. It is worked out once, from the Fault below, so a link costs the same however
// many there are.

import { isString, UNREADABLE } from "../internal/safe-read.js";
import { walkCauses } from "./causes.js";
import { type INHERITED_FIELDS, mergeDetails } from "./fields.js";
import { fieldsOf, systemFieldsOf } from "./foreign.js";
import { describeText } from "./serialize/describe.js";
import { type FaultState, type InitialFields, isFault, stateOf } from "./state.js";
import type { Fault, FaultInit } from "./types.js";

/** Above this many details from below, a link merges them only when they are read. */
const MOST_COPIED_DETAILS = 100;

/** The fields that a cause hands up. */
type Handed = Pick<FaultInit, (typeof INHERITED_FIELDS)[number] | "severity" | "details">;

const firstGiven = <T>(own: T, below: T) => (own == null || own === "" ? below : own);

/** The details that a link's kind was made with. They outrank any that a link over it adds. */
function kindDetails({ maker }: FaultState): object | undefined {
  return stateOf(maker)?.own.details;
}

/** A Fault's fields as they stand. Its details are left out while they have not been merged. */
function handedByFault(cause: Fault, { initial }: FaultState): Handed {
  const { message, op, category, code, status, url, severity } = cause;

  const details = initial && !initial.details ? undefined : (cause.details ?? {});
  return { message, op, category, code, status, url, details, severity: severity === "error" ? undefined : severity };
}

/** What foreign errors hand up, with what they pass on from a Fault under them. */
function handedByForeign(cause: unknown, message: string | undefined): Handed {
  const { links } = walkCauses(cause, isFault);
  const last = links.at(-1);
  const below = isFault(last) ? handedByFault(last, stateOf(last)!) : { details: {} };
  const systemFields = links.filter((link) => !isFault(link)).map(systemFieldsOf);
  return {
    ...below,
    message: message ?? fieldsOf(cause).message,
    code: systemFields.find(({ code }) => code)?.code ?? below.code,
    details: below.details && { ...below.details, ...mergeDetails(systemFields) },
  };
}

function combine(state: FaultState, below: Handed | undefined): InitialFields {
  const { kind, own } = state;
  const message = firstGiven(own.message, below?.message) ?? own.message ?? kind;
  // Context keeps a warning a warning, while a new Fault over one is an error.
  const severity = own.severity ?? (below?.severity && (state.isContext ? below.severity : "error"));
  return {
    message: isString(message) ? message : describeText(message),
    op: firstGiven(own.op, below?.op),
    category: firstGiven(own.category, below?.category),
    code: firstGiven(own.code, below?.code),
    status: firstGiven(own.status, below?.status),
    url: firstGiven(own.url, below?.url),
    severity,
    details: below ? mergeIfFew(state, below.details) : (own.details ?? {}),
  };
}

function mergeIfFew(state: FaultState, below: object | undefined): object | undefined {
  if (!below || Object.keys(below).length > MOST_COPIED_DETAILS) return undefined;
  return { ...below, ...state.own.details, ...kindDetails(state) };
}

/** The fields that a Fault starts with. Never throws. */
export function initialFields(state: FaultState, inheritedMessage: string | undefined): InitialFields {
  const { own } = state;
  if (!("cause" in own)) return combine(state, undefined);
  const { cause } = own;
  const causeState = stateOf(cause);
  try {
    return combine(
      state,
      causeState ? handedByFault(cause as Fault, causeState) : handedByForeign(cause, own.message || inheritedMessage),
    );
  } catch {
    return combine(state, { message: UNREADABLE, details: {} });
  }
}

const mergedDetails = new WeakMap<FaultState, object>();

/** The details of a Fault that had too many below it to merge when it was made. */
export function lazyDetailsOf(link: unknown): object {
  const state = stateOf(link);
  if (!state?.initial) return {};
  if (!state.initial.details) {
    const links = walkCauses(link).links.map((each) => stateOf(each)?.own ?? systemFieldsOf(each));
    state.initial.details = { ...mergeDetails(links), ...kindDetails(state) };
    mergedDetails.set(state, { ...state.initial.details });
  }
  return mergedDetails.get(state)!;
}
