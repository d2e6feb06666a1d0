import type {} from "expect";
import type {} from "vitest";
import { formatDiagnostic } from "../../format/text/diagnostic.js";
import { type Fault, isFault, isResult } from "../../index.js";
import { throwUsageError } from "../../internal/usage.js";
import { isPending } from "../../result/waiting.js";
import { forDiff, isAsymmetric, isEqual, isError, isRecord, type MatcherContext } from "./compare.js";

/** The fields that `toBeFault` can compare. `details` may be a subset, and a RegExp matches a string. */
export type FaultFields = { readonly [Key in keyof Fault]?: unknown };

/** What `defineFault` gives. */
interface Kind {
  readonly kind: string;
  readonly is: (value: unknown) => boolean;
}

/** The matchers as `expect` offers them. Faults are compared whole, apart from where in the program they were made. */
export interface FaultlineMatchers<R = unknown> {
  /** The value is an Ok and, if an argument is given, holds an equal value. */
  toBeOk(value?: unknown): R;
  /** The value is an Err and, if an argument is given, holds an equal error or a Fault of that defined kind. */
  toBeErr(error?: unknown): R;
  /** The value is a Fault, or an Err that holds one: of this kind, equal to this Fault, or with these fields. */
  toBeFault(expected?: string | FaultFields | Kind | { asymmetricMatch(other: unknown): boolean }): R;
}

/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- Jest's types are extended this way */
declare global {
  namespace jest {
    interface Matchers<R, T = {}> extends FaultlineMatchers<R> {}
  }
}

// The `expect` of `@jest/globals` takes its types from here.
declare module "expect" {
  interface Matchers<R extends void | Promise<void>, T = unknown> extends FaultlineMatchers<R> {}
}

// Vitest 5 no longer reads Jest's namespace. Its versions differ in their type parameters, so none is named here.
declare module "vitest" {
  interface Matchers extends FaultlineMatchers<void> {}
}
/* eslint-enable */

type Matcher = (this: unknown, received: unknown, ...expected: unknown[]) => { pass: boolean; message: () => string };

/** Whether what was received fits, and the two values to show in a diff if it does not. */
interface Comparison {
  readonly fits: boolean;
  readonly actual: unknown;
  readonly wanted: unknown;
}

interface MatcherDefinition {
  readonly name: string;
  readonly noun: string;
  /**
   * Picks the value to compare with the matcher's argument. It comes in a list of one, as it may itself be undefined.
   * The list is empty if the matcher received the wrong sort of value.
   */
  readonly subjectOf: (received: unknown) => unknown[];
  readonly compare: (context: MatcherContext, subject: unknown, expected: unknown) => Comparison;
  readonly checkArgument?: (expected: unknown) => void;
}

const isKind = (value: unknown): value is Kind => typeof value === "function" && "kind" in value && "is" in value;

function compareWhole(context: MatcherContext, actual: unknown, wanted: unknown): Comparison {
  return { fits: isEqual(context, actual, wanted), actual, wanted };
}

/** Compares only the fields that are named. */
function compareFields(context: MatcherContext, owner: unknown, fields: object): Comparison {
  const parts = Object.entries(fields).map(([key, wanted]: [string, unknown]): [string, Comparison] => {
    const actual = (owner as Record<string, unknown> | undefined)?.[key];
    if (wanted instanceof RegExp && typeof actual === "string") {
      const fits = actual.search(wanted) >= 0;
      return [key, { fits, actual, wanted: fits ? actual : wanted }];
    }
    const isSubset = key === "details" && isFault(owner) && isRecord(wanted);
    return [key, isSubset ? compareFields(context, actual, wanted) : compareWhole(context, actual, wanted)];
  });
  const side = (name: "actual" | "wanted") => Object.fromEntries(parts.map(([key, part]) => [key, part[name]]));
  return { fits: parts.every(([, { fits }]) => fits), actual: side("actual"), wanted: side("wanted") };
}

function compareError(context: MatcherContext, error: unknown, expected: unknown): Comparison {
  if (!isKind(expected)) return compareWhole(context, error, expected);
  return { ...compareFields(context, error, { kind: expected.kind }), fits: expected.is(error) };
}

function compareFault(context: MatcherContext, fault: unknown, expected: unknown): Comparison {
  if (typeof expected === "string") return compareFields(context, fault, { kind: expected });
  const isWhole = isFault(expected) || isKind(expected) || isAsymmetric(expected);
  return isWhole ? compareError(context, fault, expected) : compareFields(context, fault, expected as object);
}

function checkFaultArgument(expected: unknown): void {
  const isFields = typeof expected === "object" && expected !== null && !Array.isArray(expected) && !isError(expected);
  if (isFields && Object.keys(expected).length > 0) return;
  if (typeof expected === "string" || isFault(expected) || isKind(expected) || isAsymmetric(expected)) return;
  throwUsageError("a kind, a Fault or fields", 'toBeFault("NotFound") or toBeFault({ status: 404 })');
}

function receivedText({ utils }: MatcherContext, received: unknown): string {
  const diagnostic = (e: unknown) => formatDiagnostic(e, { details: true, trace: true });
  if (isFault(received)) return `a Fault of kind "${received.kind}"\n\n${diagnostic(received)}`;
  if (!isResult(received)) return utils.printReceived(received);
  if (received.ok) return `Ok(${utils.printReceived(received.value)})`;
  return `an Err${isFault(received.error) ? ` of kind "${received.error.kind}"` : ""}\n\n${diagnostic(received.error)}`;
}

function createMatcher({ name, noun, subjectOf, compare, checkArgument }: MatcherDefinition): Matcher {
  return function (received, ...args) {
    const context = this as MatcherContext;
    const { isNot, utils } = context;
    // Misuse throws instead of failing the match, because a failed match passes under `.not`.
    if (isPending(received)) {
      throwUsageError("a Result, not a promise of one", `await expect(chain).resolves.${name}()`);
    }
    const [expected] = args;
    if (args.length > 0) checkArgument?.(expected);
    const subject = subjectOf(received);
    const comparison = subject.length > 0 && args.length > 0 ? compare(context, subject[0], expected) : undefined;

    const message = () => {
      const argument =
        args.length > 0 ? ` with ${utils.printExpected(isKind(expected) ? expected.kind : forDiff(expected))}` : "";
      const diff = comparison && !isNot && utils.diff(forDiff(comparison.wanted), forDiff(comparison.actual));
      return [
        `expect(received)${isNot ? ".not" : ""}.${name}()`,
        `Expected: ${isNot ? "not " : ""}${noun}${argument}\nReceived: ${receivedText(context, received)}`,
        ...(diff ? [diff] : []),
      ].join("\n\n");
    };
    return { pass: comparison?.fits ?? subject.length > 0, message };
  };
}

/** `toBeOk`, `toBeErr` and `toBeFault`, for `expect.extend` in Jest or Vitest. A failure prints the diagnostic and a diff. */
export const matchers: { readonly [Name in keyof FaultlineMatchers]: Matcher } = {
  toBeOk: createMatcher({
    name: "toBeOk",
    noun: "an Ok",
    subjectOf: (received) => (isResult(received) && received.ok ? [received.value] : []),
    compare: compareWhole,
  }),
  toBeErr: createMatcher({
    name: "toBeErr",
    noun: "an Err",
    subjectOf: (received) => (isResult(received) && !received.ok ? [received.error] : []),
    compare: compareError,
  }),
  toBeFault: createMatcher({
    name: "toBeFault",
    noun: "a Fault",
    subjectOf: (received) => [isResult(received) ? received.error : received].filter((value) => isFault(value)),
    compare: compareFault,
    checkArgument: checkFaultArgument,
  }),
};
