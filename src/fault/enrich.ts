import { isString, tryCall } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { isSpan } from "../source/keys.js";
import type { Span } from "../source/types.js";
import { ensureFault, linkOver } from "./create.js";
import { faultFrom } from "./fault.js";
import { copyFields, isTraced, mergeFields } from "./own-fields.js";
import { addsContext } from "./older-copies.js";
import { type ApiFunction, captureTrace, keepingFrame } from "./stack/capture.js";
import { type FaultState, isFault, kindOf, stateOf } from "./state.js";
import type { AnyFault, AsFault, Edit, Fault, FaultInit } from "./types.js";
import { currentFields } from "./writes.js";

/** A function that takes any error and more arguments, and gives an enriched copy of the same type. */
export interface Enricher<Args extends unknown[]> {
  <E extends AnyFault>(e: E, ...args: Args): E;
  <E>(e: E, ...args: Args): AsFault<E>;
}

/** A copy of `e`'s link with more fields. A value that is not a Fault gets a link where `apiFunction` was called. */
export function amendAt(apiFunction: ApiFunction, e: unknown, init: FaultInit): Fault {
  const added = copyFields(init);
  const keepsTrace = isTraced(added);
  const base = isFault(e) ? e : linkOver(e, undefined, keepsTrace ? captureTrace(apiFunction) : undefined);
  const state = stateOf(base)!;
  const { trace, awaited, waits, frames, trail } = state;
  const own = mergeFields(currentFields(base, state), added);
  const keepsCause = added.cause === undefined;
  const copy: FaultState = {
    kind: kindOf(base)!,
    own,
    trace: keepsTrace ? trace : undefined,
    awaited: keepsTrace ? awaited : undefined,
    waits,
    trail: keepsTrace ? trail : undefined,
    frames: keepsTrace ? frames : undefined,
    isContext: keepsCause && addsContext(state),
  };
  return faultFrom(copy, base, keepsCause && added.message === undefined ? tryCall(() => base.message) : undefined);
}

function checkedText(text: string, usage: string): string {
  return isString(text) ? text : throwUsageError("a string", usage);
}

function checkedSpan(span: Span, name: string): Span {
  return isSpan(span) ? span : throwUsageError("a Span", `${name}(e, span(source, start, end), "…")`);
}

/**
 * A copy of a Fault with more fields: details merge, lists grow, and other fields are replaced.
 * @example
 * amend(fault("no user"), { status: 404 }).status; // => 404
 */
export const amend: Enricher<[init: FaultInit]> = (e: unknown, init: FaultInit) =>
  keepingFrame(amendAt(amend, e, init));

/**
 * A copy with one more note.
 * @example
 * note(fault("too slow"), "the limit is 5 s").notes; // => [ 'the limit is 5 s' ]
 */
export const note: Enricher<[text: string]> = (e: unknown, text: string) =>
  keepingFrame(amendAt(note, e, { notes: [checkedText(text, 'note(e, "…")')] }));

/**
 * A copy with one more note, which points into a source.
 * @example
 * const file = source("let a, a;", "main.js");
 * noteAt(fault("defined twice"), span(file, 4, 5), "first here").notes.length; // => 1
 */
export const noteAt: Enricher<[span: Span, text: string]> = (e: unknown, span: Span, text: string) =>
  keepingFrame(
    amendAt(noteAt, e, {
      notes: [{ span: checkedSpan(span, "noteAt"), text: checkedText(text, 'noteAt(e, span, "…")') }],
    }),
  );

/**
 * A copy with one more help.
 * @example
 * help(fault("no config"), "run `app init`").helps; // => [ 'run `app init`' ]
 */
export const help: Enricher<[text: string]> = (e: unknown, text: string) =>
  keepingFrame(amendAt(help, e, { helps: [checkedText(text, 'help(e, "…")')] }));

/**
 * A copy with one more help if the condition holds, else the Fault as it is.
 * @example
 * helpIf(fault("denied", { status: 401 }), (e) => e.status === 401, "sign in").helps; // => [ 'sign in' ]
 */
export function helpIf<E extends AnyFault>(e: E, condition: boolean | ((fault: E) => boolean), text: string): E;
/** A Fault for any error, with one more help if the condition holds. */
export function helpIf<E>(e: E, condition: boolean | ((fault: AsFault<E>) => boolean), text: string): AsFault<E>;
export function helpIf(e: unknown, condition: boolean | ((fault: Fault) => boolean), text: string): Fault {
  checkedText(text, 'helpIf(e, condition, "…")');
  const original = ensureFault(e, helpIf);
  const holds = typeof condition === "function" ? condition(original) : condition;
  return holds ? help(original, text) : original;
}

/**
 * A copy with a primary label (`^^^`): the place that is wrong.
 * @example
 * const file = source("port = x", "app.ini");
 * at(fault("bad port"), span(file, 7, 8), "not a number").labels[0]?.primary; // => true
 */
export const at: Enricher<[span: Span, text?: string]> = (e: unknown, span: Span, text?: string) =>
  keepingFrame(amendAt(at, e, { labels: [{ span: checkedSpan(span, "at"), text, primary: true }] }));

/**
 * A copy with a secondary label (`---`): a place that explains it.
 * @example
 * const file = source("port = x", "app.ini");
 * label(fault("bad port"), span(file, 0, 4), "for this key").labels[0]?.text; // => 'for this key'
 */
export const label: Enricher<[span: Span, text?: string]> = (e: unknown, span: Span, text?: string) =>
  keepingFrame(amendAt(label, e, { labels: [{ span: checkedSpan(span, "label"), text, primary: false }] }));

/**
 * A copy with one more fix: edits that are made together. Fixes are alternatives, and the first is the best.
 * @example
 * const file = source("prot = 80", "app.ini");
 * applyFixes(file, fix(fault("unknown key"), "write `port`", { span: span(file, 0, 4), text: "port" })); // => 'port = 80'
 */
export const fix: Enricher<[message: string, ...edits: Edit[]]> = (e: unknown, message: string, ...edits: Edit[]) => {
  if (!isString(message) || edits.length === 0 || !edits.every((edit) => isSpan(edit?.span) && isString(edit.text))) {
    throwUsageError("a message and edits", 'fix(e, "…", { span: span(source, start, end), text: "…" })');
  }
  const copied = Object.freeze(edits.map(({ span, text }) => Object.freeze({ span, text })));
  return keepingFrame(amendAt(fix, e, { fixes: [Object.freeze({ message, edits: copied })] }));
};

/**
 * A copy with more related errors.
 * @example
 * relate(fault("2 files failed"), "a.txt", "b.txt").related; // => [ 'a.txt', 'b.txt' ]
 */
export const relate: Enricher<unknown[]> = (e: unknown, ...others: unknown[]) =>
  keepingFrame(amendAt(relate, e, { related: others }));
