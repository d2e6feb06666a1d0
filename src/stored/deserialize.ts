import { createFault } from "../fault/create.js";
import { type ApiFunction, captureTrace, keepingFrame } from "../fault/stack/capture.js";
import { isFault } from "../fault/state.js";
import type { Fault } from "../fault/types.js";
import { isFiniteNumber, isString, tryCall, tryGet, tryParseJson } from "../internal/safe-read.js";
import type { UnknownResult } from "../result/guards.js";
import { err, ok } from "../result/result.js";
import type { Result } from "../result/types.js";
import { DecodeError, type Decoding, LIMITS } from "./decoders.js";
import { rebuild } from "./rebuild.js";
import { createVersion1Decoder } from "./version1.js";

const decodeVersion1 = /* @__PURE__ */ createVersion1Decoder();

/** JSON text as data. Anything else, and text that is not JSON, stays as it is. */
function parseIfText(data: unknown): unknown {
  if (!isString(data)) return data;
  if (data.length > 2 * LIMITS.characters) {
    throw new DecodeError(`the text is too large: over ${2 * LIMITS.characters} characters`);
  }
  // The values are counted first, as parsing millions of brackets would take seconds and gigabytes.
  const separators = /[[{,]/g;
  for (let count = 1; separators.test(data); count++) {
    if (count > 4 * LIMITS.values) throw new DecodeError(`the text is too large: over ${LIMITS.values} values`);
  }
  return tryParseJson(data) ?? data;
}

function readFault(data: unknown, decoding: Decoding): Fault {
  const version = tryGet(data, "faultline");
  if (version === 1) return rebuild(decodeVersion1(data, decoding));
  if (isFiniteNumber(version) && Number.isInteger(version) && version > 1) {
    throw new DecodeError(`the data is in format version ${version}, newer than version 1: upgrade faultline`);
  }
  throw new DecodeError("the data is not a serialized Fault: it lacks `faultline: 1`");
}

/** Reads `{ ok, value }` or `{ ok, error }`, or throws a DecodeError. */
export function readResult(data: unknown, readError: (error: unknown) => unknown): UnknownResult {
  const isOk = tryGet(data, "ok");
  const key = isOk ? "value" : "error";
  const isStray = ([other, value]: [string, unknown]) => other !== "ok" && other !== key && value !== undefined;
  if (typeof isOk !== "boolean" || Object.entries(data as object).some(isStray)) {
    throw new DecodeError("the data is not `{ ok: true, value }` or `{ ok: false, error }`");
  }
  const content = (data as Record<string, unknown>)[key];
  return isOk ? ok(content) : err(readError(content));
}

function reviveError(content: unknown, decoding: Decoding): unknown {
  const revive = (error: unknown) =>
    isFault(error) || tryGet(error, "faultline") === undefined ? error : readFault(error, decoding);
  // `collect` fails with a list of Faults.
  return Array.isArray(content) && content.length <= LIMITS.values ? content.map(revive) : revive(content);
}

/** Runs a reader over untrusted data. Whatever it throws becomes an `"Invalid"` Fault. */
export function readUntrusted<T, E>(
  apiFunction: ApiFunction,
  subject: string,
  reader: (decoding: Decoding) => Result<T, E>,
): Result<T, E | Fault<"Invalid">> {
  try {
    return reader({ path: [], values: 0, characters: 0 });
  } catch (thrown) {
    const problem = tryCall(() => (thrown instanceof DecodeError ? thrown.message : undefined));
    const message = `cannot read the ${subject}: ${problem ?? "reading the data threw"}`;
    return err(createFault("Invalid", problem ? { message } : { message, cause: thrown }, captureTrace(apiFunction)));
  }
}

/**
 * Reads what `serialize` wrote, as data or as JSON text. The Fault prints exactly as the original did.
 * @see faultline/docs/stored-format.md
 * @example
 * deserialize(JSON.stringify(fault("disk full"))).must().message; // => 'disk full'
 */
export function deserialize(data: unknown): Result<Fault, Fault<"Invalid">> {
  const reader = (decoding: Decoding): Result<Fault, never> => ok(readFault(parseIfText(data), decoding));
  return keepingFrame(readUntrusted(deserialize, "Fault", reader));
}

/**
 * The Result that `toJSON` wrote, with a Fault in its error rebuilt. Other data gives an `"Invalid"` Fault.
 * @see faultline/docs/stored-format.md
 * @example
 * reviveResult(JSON.stringify(ok(1))); // => Ok(1)
 */
export function reviveResult(data: unknown): Result<unknown, unknown> {
  const reader = (decoding: Decoding) => readResult(parseIfText(data), (error) => reviveError(error, decoding));
  return keepingFrame(readUntrusted(reviveResult, "Result", reader));
}
