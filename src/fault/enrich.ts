import { isString } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { isSpan } from "../source/keys.js";
import type { Span } from "../source/types.js";
import { ensureFault, linkOver } from "./create.js";
import { FaultImpl } from "./fault.js";
import { copyFields, isTraced, mergeFields } from "./fields.js";
import { type ApiFunction, captureTrace, keepingFrame } from "./stack/capture.js";
import { isFault, stateOf } from "./state.js";
import type { AnyFault, AsFault, Fault, FaultInit } from "./types.js";

/** A function that takes any error and more arguments, and gives an enriched copy of the same type. */
export interface Enricher<Args extends unknown[]> {
  <E extends AnyFault>(e: E, ...args: Args): E;
  <E>(e: E, ...args: Args): AsFault<E>;
}

/** A copy of `e`'s link with more fields. A value that is no Fault gets a link where `apiFunction` was called. */
export function amendAt(apiFunction: ApiFunction, e: unknown, init: FaultInit): Fault {
  const added = copyFields(init);
  const keepsTrace = isTraced(added);
  const base = isFault(e) ? e : linkOver(e, undefined, keepsTrace ? captureTrace(apiFunction) : undefined);
  const { kind, own, trace, frames } = stateOf(base)!;
  const merged = mergeFields(own, added);
  return new FaultImpl(keepsTrace ? { kind, own: merged, trace, frames } : { kind, own: merged, trace: undefined });
}

function checkedText(text: string, usage: string): string {
  return isString(text) ? text : throwUsageError("a string", usage);
}

function checkedSpan(span: Span, name: string): Span {
  return isSpan(span) ? span : throwUsageError("a Span", `${name}(e, span(source, start, end), "…")`);
}

/** A copy of the same link with more fields: details merge, lists grow, and other fields are replaced. */
export const amend: Enricher<[init: FaultInit]> = (e: unknown, init: FaultInit) =>
  keepingFrame(amendAt(amend, e, init));

/** A copy with one more note. */
export const note: Enricher<[text: string]> = (e: unknown, text: string) =>
  keepingFrame(amendAt(note, e, { notes: [checkedText(text, 'note(e, "…")')] }));

/** A copy with one more note, which points into a source. */
export const noteAt: Enricher<[span: Span, text: string]> = (e: unknown, span: Span, text: string) =>
  keepingFrame(
    amendAt(noteAt, e, {
      notes: [{ span: checkedSpan(span, "noteAt"), text: checkedText(text, 'noteAt(e, span, "…")') }],
    }),
  );

/** A copy with one more help. */
export const help: Enricher<[text: string]> = (e: unknown, text: string) =>
  keepingFrame(amendAt(help, e, { helps: [checkedText(text, 'help(e, "…")')] }));

/** A copy with one more help if the condition holds, else the Fault as it is. */
export function helpIf<E extends AnyFault>(e: E, condition: boolean | ((fault: E) => boolean), text: string): E;
export function helpIf<E>(e: E, condition: boolean | ((fault: AsFault<E>) => boolean), text: string): AsFault<E>;
export function helpIf(e: unknown, condition: boolean | ((fault: Fault) => boolean), text: string): Fault {
  checkedText(text, 'helpIf(e, condition, "…")');
  const original = ensureFault(e, helpIf);
  const holds = typeof condition === "function" ? condition(original) : condition;
  return holds ? help(original, text) : original;
}

/** A copy with a primary label (`^^^`): the place that is wrong. */
export const at: Enricher<[span: Span, text?: string]> = (e: unknown, span: Span, text?: string) =>
  keepingFrame(amendAt(at, e, { labels: [{ span: checkedSpan(span, "at"), text, primary: true }] }));

/** A copy with a secondary label (`---`): a place that explains it. */
export const label: Enricher<[span: Span, text?: string]> = (e: unknown, span: Span, text?: string) =>
  keepingFrame(amendAt(label, e, { labels: [{ span: checkedSpan(span, "label"), text, primary: false }] }));

/** A copy with more related errors. */
export const relate: Enricher<unknown[]> = (e: unknown, ...others: unknown[]) =>
  keepingFrame(amendAt(relate, e, { related: others }));
