/** A Fault's details, when nothing more is known of them. */
export interface Details {
  readonly [key: string]: unknown;
}

/** The details of a `"Caught"` Fault. They are set when a system error was thrown. */
export interface CaughtDetails extends Details {
  readonly errno?: number;
  readonly syscall?: string;
  readonly path?: string;
}

/** The details of an `"Invalid"` Fault. Each related issue has a `path`: the keys that lead to its value. */
export interface InvalidDetails extends Details {
  readonly path?: readonly PropertyKey[];
  /** Set by `fromResponse`: who sent the value. The issues of such a Fault are never shown to a client. */
  readonly upstream?: string;
  /** How many problems there are in all, if `related` holds only the first ones. */
  readonly errorCount?: number;
}

/** The details of a `"Syntax"` Fault: where the text stops being JSON. */
export interface SyntaxDetails extends Details {
  readonly line: number;
  readonly column: number;
}

/** The details of a `"Timeout"` Fault: the limit that ran out. */
export interface TimeoutDetails extends Details {
  readonly ms: number;
}

/** The details of an `"Aborted"` Fault. It has none of its own; the signal's reason is its cause. */
export type AbortedDetails = Details;

/** The details of a `"Panic"` Fault: those given to `panic`. */
export type PanicDetails = Details;

/** The details of an `"Unreadable"` Fault. `line` and `encoding` are set when the bytes are not text. */
export interface UnreadableDetails extends Details {
  readonly path: string;
  readonly line?: number;
  readonly encoding?: string;
  readonly maxBytes?: number;
}

/** The details of an `"Exec"` Fault. `stdout` and `stderr` are what `capture` had read. */
export interface ExecDetails extends Details {
  readonly command: string;
  readonly args: readonly string[];
  readonly failure: "exit" | "signal" | "timeout" | "aborted" | "maxBytes" | "missingProgram" | "missingCwd" | "spawn";
  readonly exitCode: number | null;
  readonly signal: string | null;
  readonly stdout?: string;
  readonly stderr?: string;
}

declare global {
  /** The kinds that an entry of faultline adds, so that their names stay free in a program that does not import it. */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- the entries fill it in
  interface FaultlineEntryKinds {}
}

interface BuiltInDetails extends FaultlineEntryKinds {
  Caught: CaughtDetails;
  Invalid: InvalidDetails;
  Syntax: SyntaxDetails;
  Timeout: TimeoutDetails;
  Aborted: AbortedDetails;
  Panic: PanicDetails;
  Unreadable: UnreadableDetails;
  Exec: ExecDetails;
}

/** The details of a built-in kind, and plain Details for any other. */
export type DetailsOf<K> = K extends keyof BuiltInDetails ? BuiltInDetails[K] : Details;
