import { createFault, ensureFault } from "../../fault/create.js";
import { amendAt } from "../../fault/enrich.js";
import { flatItems, severityOf } from "../../fault/error-list.js";
import { copyFields } from "../../fault/own-fields.js";
import { describeText } from "../../fault/serialize/describe.js";
import { type ApiFunction, captureTrace } from "../../fault/stack/capture.js";
import { isFault } from "../../fault/state.js";
import { walkCauses } from "../../fault/walk.js";
import { indentContinuation, oneLine, styleOf } from "../../format/style.js";
import { formatDiagnostic } from "../../format/text/diagnostic.js";
import { isError, isString, tryCall, tryGet } from "../../internal/safe-read.js";
import { expectFunction, throwUsageError } from "../../internal/usage.js";
import { errorIn, isResult } from "../../result/guards.js";
import type { IfSync, Resolved, Thenable } from "../../result/timing.js";
import type { AnyResult, ValueOf } from "../../result/types.js";
import { afterWork, isPending, whenSettled } from "../../result/waiting.js";
import { checkReportOptions, isExitCode, type ReportOptions, withDefaults } from "./options.js";
import { printsParagraphs, reportText } from "./report-text.js";
import { withoutWorkflowCommands } from "./workflow-commands.js";
import { wantsColor, whenFlushed, type Writer, writeText } from "./writer.js";

/** What `checkErr` returns for `X`: an Ok's value, or undefined for null and undefined. For anything else it exits. */
type Checked<X> = X extends AnyResult
  ? ValueOf<X>
  : X extends null | undefined | void
    ? undefined
    : unknown extends X
      ? unknown
      : never;
/** What `main` returns when its function returns `X`. */
type Returned<X> = X extends AnyResult ? ValueOf<X> : X extends Error ? never : X;

/**
 * What `main` returns for a function that may be async. This is a conditional type rather than overloads, so that the
 * compiler can point at a wrong option.
 */
type Finished<X> = [IfSync<X>] extends [never] ? Returned<Resolved<X>> | Promise<Returned<Resolved<X>>> : Returned<X>;

/** The reporting functions, with defaults and counts of their own. */
export interface Reporter {
  /** Counts and prints an error, or each of a list. Does nothing for null, undefined, an Ok or an empty list. */
  readonly report: (e: unknown, options?: ReportOptions) => void;
  /** Returns an Ok's value, and nothing for null or undefined. Reports anything else and exits, unless it is a list with no error. Await it for an AsyncResult. */
  readonly checkErr: {
    <R extends AnyResult>(result: R, options?: ReportOptions): ValueOf<R>;
    <P extends Thenable>(pending: P, options?: ReportOptions): Checked<Resolved<P>> | Promise<Checked<Resolved<P>>>;
    <X>(e: X, options?: ReportOptions): Checked<X>;
  };
  /** Runs a program's entry point, sync or async. Reports the Err or the errors that it returns, or what it throws, and exits. */
  readonly main: <X>(fn: () => X, options?: ReportOptions) => Finished<X>;
  /** Prints `Panic [op]: message`, then throws a `Fault<"Panic">`. */
  readonly panic: (op: string, message: string, options?: ReportOptions) => never;
  /** How many errors and warnings have been reported in each category; `unknown` counts those with none. */
  readonly errorCounts: () => Record<string, number>;
}

const detailsOf = ({ details }: ReportOptions) => (typeof details === "object" ? details : undefined);

function amendWithOptions(e: unknown, options: ReportOptions, apiFunction: ApiFunction): unknown {
  const fields = { op: options.op, category: options.category, message: options.message, details: detailsOf(options) };
  return Object.values(fields).some((field) => field !== undefined) ? amendAt(apiFunction, e, fields) : e;
}

const isSuccess = (x: unknown) => x == null || (isResult(x) && x.ok);

/** The errors that a failure stands for. An Err of an empty list is still a failure, and prints as `[]`. */
function errorsOf(failure: unknown): unknown[] {
  const items = flatItems(failure) ?? [failure];
  return items.length > 0 ? items : ["[]"];
}

/** A list without the items that report nothing, with each Err's error in its place. Undefined for any other value. */
function diagnosticsIn(list: unknown): unknown[] | undefined {
  return flatItems(list)?.flatMap((item) => (isSuccess(item) ? [] : errorsOf(errorIn(item))));
}

function categoryOf(e: unknown): string | undefined {
  const nearest = walkCauses(e, isFault).links.at(-1);
  const category = isFault(nearest) && tryGet(nearest, "category");
  return category ? describeText(category) : undefined;
}

/** Whether a list holds an Err or an error, even one that is only related to a warning. */
function hasError(list: unknown): boolean {
  const isBad = (each: unknown) => !isSuccess(each) && severityOf(each) === "error";
  return flatItems(list)!.some((each) => isBad(each) || (isFault(each) && each.related.some(isBad)));
}

/** The writers whose last report was a paragraph. Any reporter may write the next one. */
const afterParagraph = new WeakSet<Writer>();

function exitWith(e: unknown, { exit, exitCode }: ReportOptions, apiFunction: ApiFunction): undefined {
  if (exit === "throw") throw ensureFault(e, apiFunction);
  // If the user's function throws or returns a bad code, the process must still exit as a failure.
  const chosen = typeof exitCode === "function" ? tryCall(() => exitCode(e)) : exitCode;
  const code = isExitCode(chosen) ? chosen : 1;
  if (exit) exit(code);
  else process.exit(code);
}

/** A Reporter that calls `defaults` each time, so that it sees later changes to them. */
export function reporterWith(defaults: () => ReportOptions): Reporter {
  const counts = new Map<string, number>();
  const count = (category = "unknown") => counts.set(category, (counts.get(category) ?? 0) + 1);

  /** Amends, counts and prints an error or a list of them, and gives the amended one. */
  function print(error: unknown, options: ReportOptions, apiFunction: ApiFunction): unknown {
    const { writer = process.stderr, format = formatDiagnostic } = options;
    const amend = (each: unknown) => amendWithOptions(each, options, apiFunction);
    const e = amend(error);
    const errors = errorsOf(error);
    for (const each of errors) count(options.category ?? categoryOf(each));
    // Without a new message, each item is amended, so that no heading is printed over the list.
    const isHeadless = format === formatDiagnostic && options.message === undefined;
    const items = flatItems(error);
    const text = reportText(items && (isHeadless || items.length === 0) ? errors.map(amend) : e, options);
    const gap = printsParagraphs(options) && afterParagraph.has(writer) ? "\n" : "";
    writeText(writer, `${gap}${text}\n`);
    if (printsParagraphs(options)) afterParagraph.add(writer);
    return e;
  }

  function report(x: unknown, options?: ReportOptions): void {
    const settings = withDefaults(defaults(), options);
    const list = diagnosticsIn(x);
    if (!isSuccess(x) && list?.length !== 0) print(list ?? errorIn(x), settings, report);
  }

  function checkErr(x: unknown, options?: ReportOptions): unknown {
    const settings = withDefaults(defaults(), options);
    if (tryCall(() => isPending(x))) return whenSettled(x, (resolved) => checkErr(resolved, options));
    if (isResult(x) && x.ok) return x.value;
    const list = diagnosticsIn(x);
    if (x == null || list?.length === 0) return undefined;
    const e = print(list ?? errorIn(x), settings, checkErr);
    return list && !hasError(x) ? undefined : exitWith(e, settings, checkErr);
  }

  function main(fn: () => unknown, options?: ReportOptions): unknown {
    expectFunction(fn, "main");
    checkReportOptions(options);
    const fail = (error: unknown) => {
      // The defaults are read only now, because the program may have called `configure`.
      const settings = withDefaults(defaults(), options);
      if (settings.exit) return exitWith(print(error, settings, main), settings, main);
      // Nothing runs after `main`, so it can wait for output to flush: first the program's own, then the report.
      const writers = [process.stdout, process.stderr, ...(settings.writer ? [settings.writer] : [])];
      const whenDrained = (next: () => unknown) => whenSettled(whenFlushed(writers), next);
      return whenDrained(() => {
        const e = print(error, settings, main);
        return whenDrained(() => exitWith(e, settings, main));
      });
    };
    const finish = (x: unknown) => {
      if (isResult(x)) return x.ok ? x.value : fail(x.error);
      // Any other list is the program's own value.
      const list = flatItems(x)?.filter((each) => each != null);
      if (!list?.length || !list.every(isError)) return isError(x) ? fail(x) : x;
      if (hasError(list)) return fail(list);
      print(list, withDefaults(defaults(), options), main);
      return x;
    };
    return afterWork(fn, finish, fail);
  }

  function panic(op: string, message: string, options?: ReportOptions): never {
    if (!isString(op) || !isString(message)) throwUsageError("an op and a message", 'panic("Load", "…")');
    const settings = withDefaults(defaults(), options);
    const { writer = process.stderr, color = wantsColor(writer), category } = settings;
    const { paint } = styleOf({ ...settings, color });
    const text = `${paint("error", `Panic [${oneLine(op)}]`)}: ${paint("message", indentContinuation(message, ""))}`;
    writeText(writer, `${withoutWorkflowCommands(text)}\n`);
    const own = copyFields({ op, message, category, details: detailsOf(settings) });
    throw createFault("Panic", own, captureTrace(panic));
  }

  return { report, checkErr, main, panic, errorCounts: () => Object.fromEntries(counts) } as Reporter;
}

/**
 * A set of reporting functions that shares nothing with any other: its own defaults, and its own counts.
 * @example
 * const { checkErr } = createReporter({ exit: "throw" });
 * checkErr(ok(1)); // => 1
 */
export function createReporter(options?: ReportOptions): Reporter {
  const defaults = { ...checkReportOptions(options) };
  return reporterWith(() => defaults);
}
