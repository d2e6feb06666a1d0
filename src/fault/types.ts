import type { Span } from "../source/types.js";
import type { Fault } from "./class.js";
import type { CaughtDetails } from "./details.js";

export type { Fault };

/** A place in a program. `file` is a plain path, or a URL for code that was loaded from one. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly fn?: string | undefined;
}

/** How serious a Fault is. */
export type Severity = "error" | "warning" | "info";

/** A remark on a Fault, which may point into a source. */
export type Note = string | { readonly text: string; readonly span?: Span | undefined };

/** An underline in a source: `^^^` if it is primary, else `---`. */
export interface Label {
  readonly span: Span;
  readonly text?: string | undefined;
  readonly primary?: boolean | undefined;
}

/** One change to a source: the text that replaces a span. An empty span inserts, and an empty text removes. */
export interface Edit {
  readonly span: Span;
  readonly text: string;
}

/** One way to fix a source. Its edits are made together, and must not overlap. */
export interface Fix {
  readonly message: string;
  readonly edits: readonly Edit[];
}

/** What a link can be given. */
export interface FaultInit {
  /** What went wrong, for a person. */
  readonly message?: string | undefined;
  /** A longer explanation. */
  readonly reason?: string | undefined;
  /** The operation that failed. */
  readonly op?: string | undefined;
  /** A tag to group and count by. */
  readonly category?: string | undefined;
  /** A string, or a number, which prints as `E0404` (`W0404` for a warning). */
  readonly code?: string | number | undefined;
  /** `"error"` by default. */
  readonly severity?: Severity | undefined;
  /** A record of any values. Box the private ones with `secret()`. */
  readonly details?: object | undefined;
  /** Remarks that explain the failure. */
  readonly notes?: readonly Note[] | undefined;
  /** Advice on what to do about it. */
  readonly helps?: readonly string[] | undefined;
  /** The places in source text that it concerns. */
  readonly labels?: readonly Label[] | undefined;
  /** Ways to fix the source text. Each is an alternative, and the first is the best. */
  readonly fixes?: readonly Fix[] | undefined;
  /** What led to it: any value. */
  readonly cause?: unknown;
  /** Other errors that belong with it, but did not cause it. */
  readonly related?: readonly unknown[] | undefined;
  /** An HTTP status. */
  readonly status?: number | undefined;
  /** A page that explains it. */
  readonly url?: string | undefined;
  /** The message that a client may see. Without one, the public form has only the status's title. */
  readonly publicMessage?: string | undefined;
  /** The names of the details that a client may see. */
  readonly expose?: readonly string[] | undefined;
  /** Headers for this failure's response, such as `Retry-After`. They are public. */
  readonly headers?: Readonly<Record<string, string | number | undefined>> | undefined;
  /** From `here()`, in place of the captured location. */
  readonly location?: Location | undefined;
  /** `false` captures no stack: for expected failures on hot paths. */
  readonly trace?: boolean | undefined;
}

/** Fits every Fault, whatever its details, and whatever members its class has replaced. */
export type AnyFault = Pick<Fault, "kind" | "own" | "frames">;

// In an alias, a Fault spells out its details: with the default, TypeScript makes a twin that shows twice in a union.
/** What an error of type `E` is as a Fault: a Fault keeps its type, and anything else is `"Caught"`. */
export type AsFault<E> = unknown extends E ? Fault : E extends AnyFault ? E : Fault<"Caught", CaughtDetails>;

/** What `propagate` and `context` make of an error of type `E`: as `AsFault`, but null and undefined stay. */
export type Propagated<E> = E extends null | undefined ? E : AsFault<E>;

/** The kinds among the errors `E`. */
export type KindOf<E> = unknown extends E ? string : E extends AnyFault ? E["kind"] : never;

/** The Faults among `E` that can be of kind `K`. */
export type OfKind<E, K extends string> = unknown extends E
  ? Fault<K>
  : E extends AnyFault
    ? E["kind"] extends K
      ? E
      : K extends E["kind"]
        ? Fault<K>
        : never
    : never;
