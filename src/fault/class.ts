// `Fault` as users see it: a type, and a class that their own errors extend.

import { fieldsWithMessage } from "./create.js";
import type { Details, DetailsOf } from "./details.js";
import { FAULT_PROTOTYPE, faultFrom } from "./fault.js";
import { isTraced } from "./own-fields.js";
import type { SerializedFault } from "./serialize/types.js";
import { type ApiFunction, captureTrace, depthOver } from "./stack/capture.js";
import { isFault } from "./state.js";
import { makeInstance } from "./subclass.js";
import type { FaultInit, Fix, Label, Location, Note, Severity } from "./types.js";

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
  readonly reason?: string | undefined;
  /** This link's operation, else its cause's. */
  readonly op?: string | undefined;
  /** This link's category, else its cause's. */
  readonly category?: string | undefined;
  /** This link's code, else its cause's. */
  readonly code?: string | number | undefined;
  /** This link's HTTP status, else that of a Fault that caused it. */
  readonly status?: number | undefined;
  /** This link's help page, else that of a Fault that caused it. */
  readonly url?: string | undefined;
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

/* eslint-disable @typescript-eslint/no-explicit-any -- only `any` lets a subclass give these members its own types */

/** What `new Fault` makes, and what a subclass starts from. It may assign these fields, as a subclass of Error may. */
export interface FaultInstance extends Fault<string, any> {
  /** Exists only in the types. It keeps a plain Fault from passing for an instance of a subclass. */
  readonly "~instance": true;
  kind: string;
  name: string;
  message: string;
  reason?: string | undefined;
  op?: string | undefined;
  category?: string | undefined;
  code?: string | number | undefined;
  status?: number | undefined;
  url?: string | undefined;
  details: any;
  cause?: unknown;
  stack: string;
  toJSON(): any;
}

/* eslint-enable @typescript-eslint/no-explicit-any */

/** What `instanceof` proves: an instance of the class `C` or, for `Fault` itself, any Fault. */
type Proved<C> = C extends { readonly prototype: infer Instance } ? (0 extends 1 & Instance ? Fault : Instance) : Fault;

/** The type of the class `Fault`. */
export interface FaultConstructor {
  new (message?: string, fields?: FaultInit): FaultInstance;
  [Symbol.hasInstance]<C>(this: C, value: unknown): value is Proved<C>;
}

// This is a `function` so that, like Error, it can be extended by a class that was compiled to ES5.
function construct(this: unknown, message?: string, fields?: FaultInit): Fault {
  const type = (new.target ?? (this instanceof Error ? this.constructor : construct)) as ApiFunction;
  const own = fieldsWithMessage(message, fields);
  const trace = isTraced(own) ? captureTrace(type, depthOver(own.cause)) : undefined;
  const made = faultFrom({ kind: type.name || "Fault", own, trace });
  return type === construct ? made : makeInstance(made, type.prototype as object);
}

function hasInstance(this: ApiFunction, value: unknown): boolean {
  // Subclasses inherit this test, and theirs is the usual one.
  return (this === construct && isFault(value)) || Function.prototype[Symbol.hasInstance].call(this, value);
}

function defineClass(): FaultConstructor {
  Object.defineProperty(FAULT_PROTOTYPE, "constructor", { value: construct });
  return Object.defineProperties(Object.setPrototypeOf(construct, Error), {
    name: { value: "Fault" },
    prototype: { value: FAULT_PROTOTYPE },
    [Symbol.hasInstance]: { value: hasInstance },
  }) as FaultConstructor;
}

/**
 * The class of every Fault. Extend it in place of Error, and your errors keep their class and fields under `context`.
 * @see faultline/docs/faults.md
 * @example
 * class NoUser extends Fault {}
 * err(new NoUser("no user 7")).context("cannot sign in").error instanceof NoUser; // => true
 */
export const Fault: FaultConstructor = /* @__PURE__ */ defineClass();
