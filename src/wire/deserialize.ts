import { createFault } from "../fault/create.js";
import { captureTrace, type Entry, keepingFrame } from "../fault/frames.js";
import { attempt, isString, read } from "../fault/read.js";
import { stateOf } from "../fault/state.js";
import type { Fault } from "../fault/types.js";
import { failure, success } from "../result/outcome.js";
import type { Result } from "../result/types.js";
import { LIMITS, type Pass, Refusal } from "./checks.js";
import { rebuild } from "./rebuild.js";
import { version1 } from "./version1.js";

const checkVersion1 = /* @__PURE__ */ version1();

function parsed(data: unknown): unknown {
  if (!isString(data)) return data;
  if (data.length > 2 * LIMITS.characters)
    throw new Refusal(`the text is too large: over ${2 * LIMITS.characters} characters`);
  // Counted first, as parsing millions of brackets would take seconds and gigabytes.
  const separators = /[[{,]/g;
  for (let count = 0; separators.test(data);) {
    if (++count > 4 * LIMITS.values) throw new Refusal(`the text is too large: over ${LIMITS.values} values`);
  }
  return attempt(() => JSON.parse(data) as unknown, data);
}

function readFault(data: unknown, pass: Pass): Fault {
  const version = read(data, "faultline");
  if (version === 1) return rebuild(checkVersion1(data, pass));
  if (!Number.isInteger(version) || (version as number) < 1)
    throw new Refusal("the data is not a serialized Fault: it lacks `faultline: 1`");
  throw new Refusal(`the data is in format version ${version as number}, newer than version 1: upgrade faultline`);
}

function readResult(data: unknown, pass: Pass): unknown {
  const ok = read(data, "ok");
  const payload = ok ? "value" : "error";
  const isStray = ([key, value]: [string, unknown]) => key !== "ok" && key !== payload && value !== undefined;
  if (typeof ok !== "boolean" || Object.entries(data as object).some(isStray)) {
    throw new Refusal("the data is not `{ ok: true, value }` or `{ ok: false, error }`");
  }
  const held = (data as Record<string, unknown>)[payload];
  if (ok) return success(held);
  const revive = (error: unknown) =>
    stateOf(error) || read(error, "faultline") === undefined ? error : readFault(error, pass);
  // `collect` fails with a list of Faults.
  return failure(Array.isArray(held) && held.length <= LIMITS.values ? held.map(revive) : revive(held));
}

function guarded(entry: Entry, subject: string, work: (pass: Pass) => unknown): never {
  try {
    return work({ path: [], values: 0, characters: 0 }) as never;
  } catch (thrown) {
    const isRefusal = attempt(() => thrown instanceof Refusal);
    const message = `cannot read the ${subject}: ${isRefusal ? (thrown as Refusal).message : "reading the data threw"}`;
    return failure(
      createFault("Invalid", isRefusal ? { message } : { message, cause: thrown }, captureTrace(entry)),
    ) as never;
  }
}

/** Reads what `serialize` wrote, as data or as JSON text. The Fault prints exactly as the original did. */
export function deserialize(data: unknown): Result<Fault, Fault<"Invalid">> {
  return keepingFrame(guarded(deserialize, "Fault", (pass) => success(readFault(parsed(data), pass))));
}

/** The Result that `toJSON` wrote, with a Fault in its error rebuilt. Other data gives an `"Invalid"` Fault. */
export function reviveResult(data: unknown): Result<unknown, unknown> {
  return keepingFrame(guarded(reviveResult, "Result", (pass) => readResult(parsed(data), pass)));
}
