import { formatDiagnostic } from "../../format/index.js";
import { type Fault, isFault, isResult } from "../../index.js";

/** The fields that `toBeFault` can compare. `details` may be a subset, and a RegExp matches a string. */
export type FaultFields = { readonly [Key in keyof Fault]?: unknown };

/** The matchers as `expect` offers them. For Vitest, extend its `Matchers` interface with this one. */
export interface FaultlineMatchers<R = unknown> {
  /** The value is an Ok and, if an argument is given, holds an equal value. */
  toBeOk(value?: unknown): R;
  /** The value is an Err and, if an argument is given, holds an equal error. */
  toBeErr(error?: unknown): R;
  /** The value is a Fault, or an Err that holds one, of this kind or with these fields. */
  toBeFault(expected?: string | FaultFields): R;
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- Jest's types are extended this way
  namespace jest {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars
    interface Matchers<R, T = {}> extends FaultlineMatchers<R> {}
  }
}

type Tester = (a: unknown, b: unknown) => boolean | undefined;

/** The part of a matcher's `this` that Jest and Vitest share. */
interface Context {
  readonly isNot?: boolean;
  readonly customTesters?: readonly Tester[];
  readonly equals: (a: unknown, b: unknown, testers: Tester[]) => boolean;
  readonly utils: {
    readonly iterableEquality: Tester;
    printExpected(value: unknown): string;
    printReceived(value: unknown): string;
  };
}

type Matcher = (this: unknown, received: unknown, ...expected: unknown[]) => { pass: boolean; message: () => string };

const equal = ({ equals, customTesters = [], utils }: Context, a: unknown, b: unknown) =>
  equals(a, b, [...customTesters, utils.iterableEquality]);

function shown({ utils }: Context, received: unknown): string {
  const diagnostic = (e: unknown) => formatDiagnostic(e, { details: true, trace: true });
  if (isFault(received)) return `a Fault of kind "${received.kind}"\n\n${diagnostic(received)}`;
  if (!isResult(received)) return utils.printReceived(received);
  if (received.ok) return `Ok(${utils.printReceived(received.value)})`;
  return `an Err${isFault(received.error) ? ` of kind "${received.error.kind}"` : ""}\n\n${diagnostic(received.error)}`;
}

function matcher(
  name: string,
  noun: string,
  test: (context: Context, received: unknown, expected: unknown[]) => boolean,
): Matcher {
  return function (received, ...expected) {
    const context = this as Context;
    // Thrown, not failed: under `.not` a forgotten await would pass every time.
    if (!isResult(received) && typeof (received as PromiseLike<unknown> | undefined)?.then === "function") {
      throw new TypeError(`expected a Result, not a promise of one: write await expect(chain).resolves.${name}()`);
    }
    const message = () => {
      const wanted = `${context.isNot ? "not " : ""}${noun}${expected.length ? ` with ${context.utils.printExpected(expected[0])}` : ""}`;
      return `expect(received)${context.isNot ? ".not" : ""}.${name}()\n\nExpected: ${wanted}\nReceived: ${shown(context, received)}`;
    };
    return { pass: test(context, received, expected), message };
  };
}

function hasFields(context: Context, actual: object, fields: object): boolean {
  return Object.entries(fields).every(([key, wanted]: [string, unknown]) => {
    const value = (actual as Record<string, unknown>)[key];
    if (wanted instanceof RegExp && typeof value === "string") return value.search(wanted) >= 0;
    const isSubset =
      key === "details" && isFault(actual) && typeof wanted === "object" && wanted && !("asymmetricMatch" in wanted);
    return isSubset ? hasFields(context, actual.details, wanted) : equal(context, value, wanted);
  });
}

/** `toBeOk`, `toBeErr` and `toBeFault`, for `expect.extend` in Jest or Vitest. A failure prints the diagnostic. */
export const matchers: { readonly [Name in keyof FaultlineMatchers]: Matcher } = {
  toBeOk: matcher("toBeOk", "an Ok", (context, received, expected) => {
    return isResult(received) && received.ok && (!expected.length || equal(context, received.value, expected[0]));
  }),
  toBeErr: matcher("toBeErr", "an Err", (context, received, expected) => {
    return isResult(received) && !received.ok && (!expected.length || equal(context, received.error, expected[0]));
  }),
  toBeFault: matcher("toBeFault", "a Fault", (context, received, [expected = {}]) => {
    const fault = isResult(received) ? received.error : received;
    return (
      isFault(fault) &&
      hasFields(context, fault, typeof expected === "string" ? { kind: expected } : (expected as object))
    );
  }),
};
