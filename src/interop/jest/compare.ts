// Compares errors by all that they say. Test runners on their own compare little more than an error's message.
import { isSecret, REDACTED } from "../../privacy/secret.js";
import { type Fault, isFault, position, type Span } from "../../index.js";

type Tester = (a: unknown, b: unknown) => boolean | undefined;

/** The part of a matcher's `this` that Jest and Vitest share. */
export interface MatcherContext {
  readonly isNot?: boolean;
  readonly customTesters?: readonly Tester[];
  readonly equals: (a: unknown, b: unknown, testers: Tester[]) => boolean;
  readonly utils: {
    readonly iterableEquality: Tester;
    diff(expected: unknown, received: unknown): string | null | undefined;
    printExpected(value: unknown): string;
    printReceived(value: unknown): string;
  };
}

/** A diff shows no more levels than this, which also ends a cycle. */
const DEEPEST_SHOWN = 20;

const tagOf = (value: unknown) => Object.prototype.toString.call(value);

/** Whether a value is an Error, from whichever realm. */
export const isError = (value: unknown): value is Error => value instanceof Error || tagOf(value) === "[object Error]";

/** Whether a value is one of `expect.any(…)` and the like. */
export const isAsymmetric = (value: unknown): boolean =>
  typeof (value as { asymmetricMatch?: unknown } | undefined)?.asymmetricMatch === "function";

/** Whether a value is a record that was written as `{ … }`, in whichever realm. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (tagOf(value) !== "[object Object]" || isAsymmetric(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function spanText({ source, start, end }: Span): string {
  const [from, to] = [position(source, start), position(source, end)];
  return `${source.name}:${from.line}:${from.column}-${to.line}:${to.column}`;
}

/** A label, note or edit with its span as text, so that no diff holds a whole file. */
function withSpanText<T>(item: T): unknown {
  const span = (item as { span?: Span } | undefined)?.span;
  return span?.source ? { ...item, span: spanText(span) } : item;
}

const listOf = <T>(items: readonly T[] | undefined) => (items?.length ? items.map(withSpanText) : undefined);

function faultFields(fault: Fault): object {
  const { reason, severity, notes, helps, labels, related } = fault;
  const { publicMessage, expose } = fault.own;
  return {
    publicMessage,
    expose,
    reason,
    severity,
    notes: listOf(notes),
    helps: listOf(helps),
    labels: listOf(labels),
    fixes: listOf(fault.fixes?.map(({ message, edits }) => ({ message, edits: listOf(edits) }))),
    related: listOf(related),
  };
}

/** All that an error says, apart from where in the program it was made. */
function contentOf(error: Error): Record<string, unknown> {
  const { name, message, cause, errors } = error as AggregateError;
  const fields = { message, ...(error as object), ...(isFault(error) ? faultFields(error) : { name, errors }), cause };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

/** Equality as the runner's `toEqual` has it, but with errors at any depth compared whole. */
export function isEqual({ equals, customTesters = [], utils }: MatcherContext, a: unknown, b: unknown): boolean {
  const entered = new Map<unknown, unknown>();
  const compareErrors: Tester = (left, right) => {
    if (!isError(left) || !isError(right)) return undefined;
    if (left === right || entered.get(left) === right) return true;
    entered.set(left, right);
    const isSame = isFault(left) === isFault(right) && equals(contentOf(left), contentOf(right), testers);
    entered.delete(left);
    return isSame;
  };
  const compareSecrets: Tester = (left, right) => {
    if (isAsymmetric(left) || isAsymmetric(right) || !(isSecret(left) || isSecret(right))) return undefined;
    return isSecret(left) && isSecret(right) && equals(left.reveal(), right.reveal(), testers);
  };
  const testers: Tester[] = [...customTesters, compareErrors, compareSecrets, utils.iterableEquality];
  return equals(a, b, testers);
}

/** A value as a diff should show it: with each error replaced by what it is compared on. */
export function forDiff(value: unknown, path: readonly unknown[] = []): unknown {
  if (path.includes(value) || path.length > DEEPEST_SHOWN) return "…";
  const inside = (item: unknown) => forDiff(item, [...path, value]);
  if (isSecret(value)) return REDACTED;
  if (Array.isArray(value)) return value.map(inside);
  const fields = isError(value) ? contentOf(value) : value;
  return isRecord(fields)
    ? Object.fromEntries(Object.entries(fields).map(([key, item]) => [key, inside(item)]))
    : value;
}
