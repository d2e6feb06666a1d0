// Compares errors by all of their content. On their own, test runners compare little more than an error's message.
import { tagOf } from "../../internal/safe-read.js";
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

/** The most levels of nesting that a diff shows. */
const DEEPEST_SHOWN = 20;

/** Whether a value is an Error, even one from another realm. */
export const isError = (value: unknown): value is Error => value instanceof Error || tagOf(value) === "Error";

/** Whether a value is one of `expect.any(…)` and the like. */
export const isAsymmetric = (value: unknown): boolean =>
  typeof (value as { asymmetricMatch?: unknown } | undefined)?.asymmetricMatch === "function";

/** Whether a value is a plain object, even one from another realm. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (tagOf(value) !== "Object" || isAsymmetric(value)) return false;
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

const comparableList = <T>(items: readonly T[] | undefined) => (items?.length ? items.map(withSpanText) : undefined);

function faultFields(fault: Fault): object {
  const { reason, severity, notes, helps, labels, related } = fault;
  const { publicMessage, expose } = fault.own;
  return {
    publicMessage,
    expose,
    reason,
    severity,
    notes: comparableList(notes),
    helps: comparableList(helps),
    labels: comparableList(labels),
    fixes: comparableList(fault.fixes?.map(({ message, edits }) => ({ message, edits: comparableList(edits) }))),
    related: comparableList(related),
  };
}

/** The fields that an error is compared on: everything except where in the program it was made. */
function contentOf(error: Error): Record<string, unknown> {
  const { name, message, cause, errors } = error as AggregateError;
  const fields = { message, ...(error as object), ...(isFault(error) ? faultFields(error) : { name, errors }), cause };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

/** Like the runner's `toEqual`, but errors at any depth are compared on all their fields. */
export function isEqual({ equals, customTesters = [], utils }: MatcherContext, a: unknown, b: unknown): boolean {
  const beingCompared = new Map<unknown, unknown>();
  const compareErrors: Tester = (left, right) => {
    if (!isError(left) || !isError(right)) return undefined;
    if (left === right || beingCompared.get(left) === right) return true;
    beingCompared.set(left, right);
    const isSame = isFault(left) === isFault(right) && equals(contentOf(left), contentOf(right), testers);
    beingCompared.delete(left);
    return isSame;
  };
  const compareSecrets: Tester = (left, right) => {
    if (isAsymmetric(left) || isAsymmetric(right) || !(isSecret(left) || isSecret(right))) return undefined;
    return isSecret(left) && isSecret(right) && equals(left.reveal(), right.reveal(), testers);
  };
  const testers: Tester[] = [...customTesters, compareErrors, compareSecrets, utils.iterableEquality];
  return equals(a, b, testers);
}

/** Prepares a value for a diff, by replacing each error in it with the fields that it is compared on. */
export function forDiff(value: unknown, ancestors: readonly unknown[] = []): unknown {
  if (ancestors.includes(value) || ancestors.length > DEEPEST_SHOWN) return "…";
  const inside = (item: unknown) => forDiff(item, [...ancestors, value]);
  if (isSecret(value)) return REDACTED;
  if (Array.isArray(value)) return value.map(inside);
  const fields = isError(value) ? contentOf(value) : value;
  return isRecord(fields)
    ? Object.fromEntries(Object.entries(fields).map(([key, item]) => [key, inside(item)]))
    : value;
}
