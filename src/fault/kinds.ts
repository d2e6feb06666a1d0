import { isError, isString, tryCall, tryGet } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { createFault, fieldsOrCause } from "./create.js";
import { copyFields, isTraced, mergeFields } from "./own-fields.js";
import { captureTrace, depthOver } from "./stack/capture.js";
import { isFault } from "./state.js";
import type { Fault, FaultInit } from "./types.js";

/** The fields that every Fault of a kind starts with. Each text, and `headers`, may be a function of the details. */
export interface FaultDefinition<D> extends Omit<
  FaultInit,
  "message" | "publicMessage" | "reason" | "helps" | "headers"
> {
  readonly message?: string | ((details: D) => string) | undefined;
  readonly publicMessage?: string | ((details: D) => string) | undefined;
  readonly reason?: string | ((details: D) => string | undefined) | undefined;
  readonly helps?: readonly string[] | ((details: D) => readonly string[]) | undefined;
  readonly headers?: FaultInit["headers"] | ((details: D) => FaultInit["headers"]);
}

const COMPUTABLE = ["message", "publicMessage", "reason", "helps", "headers"];

/** Makes and recognises the Faults of one kind. */
export interface FaultKind<K extends string, D extends object> {
  (
    ...args: Partial<D> extends D ? [details?: D | Error, init?: FaultInit] : [details: D, init?: FaultInit]
  ): Fault<K, D>;
  /** The kind's name. */
  readonly kind: K;
  /** Whether a value is a Fault of this kind, by name. */
  readonly is: (value: unknown) => value is Fault<K, D>;
  /** Lets `e instanceof NotFound` narrow `e`. Without the `&`, the compiler would take every Fault for an instance. */
  readonly prototype: Fault<K, D> & { readonly kind: K };
}

/** Fits what `defineFault` gives for a kind among `K`, whatever its details. */
export interface DefinedKind<K = string> {
  readonly kind: K;
  readonly is: (value: unknown) => boolean;
}

/**
 * The type of a kind's Faults, with its details.
 * @see faultline/docs/faults.md
 * @example
 * const NotFound = defineFault("NotFound", { message: (d: { id: number }) => `no user ${d.id}` });
 * const e: FaultOf<typeof NotFound> = NotFound({ id: 7 });
 * e.details.id; // => 7
 */
export type FaultOf<Kind extends DefinedKind> = Kind extends { readonly is: (value: unknown) => value is infer F }
  ? F
  : never;

/**
 * Defines a kind of Fault. Its details take their type from the parameter of `message`.
 * @see faultline/docs/faults.md
 * @example
 * const NotFound = defineFault("NotFound", { message: (d: { id: number }) => `no user ${d.id}` });
 * NotFound({ id: 7 }).message; // => 'no user 7'
 */
export function defineFault<K extends string, D extends object = Fault["details"]>(
  kind: K,
  definition: FaultDefinition<D> = {},
): FaultKind<K, D> {
  if (!isString(kind) || !kind) throwUsageError("a name for the kind", 'defineFault("NotFound", { message: "…" })');
  const fields = Object.entries(definition as Record<string, unknown>);
  const computed = fields.filter(([key, value]) => COMPUTABLE.includes(key) && typeof value === "function");
  const defaults = copyFields(Object.fromEntries(fields.filter((field) => !computed.includes(field))));

  const make = (details: D = {} as D, init?: FaultInit): Fault<K, object> => {
    if (typeof details !== "object") throwUsageError("a record of details", `${kind}({ … }, { cause })`);
    const { details: copied } = copyFields({ details });
    const initial = Object.assign({}, defaults);
    for (const [key, compute] of computed as [string, (details: D) => unknown][]) {
      // A function that throws must not replace the failure that it was to describe.
      Object.assign(
        initial,
        tryCall(() => copyFields({ [key]: key === "helps" ? [compute(details)].flat() : compute(details) })),
      );
    }
    initial.message ??= kind;
    // `DbDown(error)` and `DbDown({ cause })` mean that error as the cause.
    const cause = [details, tryGet(copied, "cause")].find(isError);
    if (cause) initial.cause = cause;
    const own = mergeFields(initial, fieldsOrCause(init));
    own.details = { ...own.details, ...copied };
    return createFault(kind, own, isTraced(own) ? captureTrace(make, depthOver(own.cause)) : undefined);
  };
  const is = (value: unknown): value is Fault<K, D> => isFault(value, kind);
  Object.defineProperty(make, Symbol.hasInstance, { value: is });
  return Object.assign(make, { kind, is }) as FaultKind<K, D>;
}
