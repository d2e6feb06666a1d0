import type { Span } from "../source/types.js";
import type { CaughtDetails, Details, DetailsOf } from "./details.js";
import type { SerializedFault } from "./serialize/types.js";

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
  /** From `here()`, in place of the captured location. */
  readonly location?: Location | undefined;
  /** `false` captures no stack: for expected failures on hot paths. */
  readonly trace?: boolean | undefined;
}

/** A native Error with context: one link in a list of causes. `K` is its kind, and `D` its details. */
export interface Fault<K extends string = string, D extends object = DetailsOf<K>> extends Error {
  /** The name that tells this failure from others. */
  readonly kind: K;
  /** The kind again, for tools that group errors by name. */
  readonly name: string;
  /** Only the fields that this link was given, with none from its causes. */
  readonly own: FaultInit & { readonly details?: Details | undefined };
  /** This link's message, else its cause's. */
  readonly message: string;
  /** This link's longer explanation. */
  readonly reason: string | undefined;
  /** This link's operation, else its cause's. */
  readonly op: string | undefined;
  /** This link's category, else its cause's. */
  readonly category: string | undefined;
  /** This link's code, else its cause's. */
  readonly code: string | number | undefined;
  /** This link's HTTP status, else that of a Fault that caused it. */
  readonly status: number | undefined;
  /** This link's help page, else that of a Fault that caused it. */
  readonly url: string | undefined;
  /** This link's message for a client, else that of a Fault that caused it. */
  readonly publicMessage?: string | undefined;
  /** This link's severity. A link that `context` or `propagate` made has its cause's, unless it is given one. */
  readonly severity: Severity;
  /** The details of this link and its causes. The outer link wins, except over a detail that the kind was made with. */
  readonly details: Readonly<D>;
  /** This link's notes. */
  readonly notes: readonly Note[];
  /** This link's helps. */
  readonly helps: readonly string[];
  /** This link's labels. */
  readonly labels: readonly Label[];
  /** This link's fixes. */
  readonly fixes: readonly Fix[];
  /** Other errors that belong with this link, but did not cause it. */
  readonly related: readonly unknown[];
  /** What led to this link. */
  readonly cause?: unknown;
  /** For loggers: the fields of its foreign causes, such as a driver's `table`. Absent if they add nothing. */
  readonly causeFields?: Details | undefined;
  /** `false` if this link was made without a stack. */
  readonly trace: boolean;
  /** The line of your program that made this link, if it is known. */
  readonly location: Location | undefined;
  /** The whole stack, from where the failure began. */
  readonly frames: readonly Location[];
  /** Every message, help and frame, once, and no details. A Fault that is the cause of another has only its own part. */
  readonly stack: string;
  /** `serialize(fault)`, and any field that a host has added. It is for logs and stores, never for a client. */
  toJSON(): SerializedFault;
}

/** Fits every Fault, whatever its details. */
export type AnyFault = Fault<string, object>;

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
