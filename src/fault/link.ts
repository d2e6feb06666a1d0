import { chainOf } from "./causes.js";
import { fieldsOf } from "./foreign.js";
import { locationOf, originFrames } from "./frames.js";
import { INHERITED, mergeDetails, serialize } from "./serialize.js";
import type { SerializedFault } from "./serialized.js";
import { stackText } from "./stack-text.js";
import { type FaultState, STATE } from "./state.js";

/** The key under which Node, Bun and Deno look for how to print an object. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

/** The fields that are lists. */
export const LISTS = ["notes", "helps", "labels", "related"] as const;

type Link = Fault & { readonly cause?: unknown };

/** A read-only property. Frameworks assign to an error while handling it, so a write is ignored and does not throw. */
function readOnly(get: (link: Link, state: FaultState) => unknown, enumerable?: boolean): PropertyDescriptor {
  return {
    get(this: Link) {
      return get(this, this[STATE]);
    },
    set() {},
    enumerable,
  };
}

const STACK = readOnly((link) => stackText(serialize(link)));
const CAUSE = readOnly((_, { own }) => own.cause);

/** Node prints an unhandled rejection as an error only if it has a `stack` of its own. */
export function withOwnStack<T>(link: T): T {
  Reflect.defineProperty(link as object, "stack", STACK);
  return link;
}

/** The class behind every Fault. It does not call Error, whose constructor would capture a whole stack. */
export class Fault {
  // A private field, as defining a hidden property would cost more than all the rest of a Fault with no trace.
  readonly #state: FaultState;

  constructor(state: FaultState) {
    this.#state = state;
    if (state.trace) withOwnStack(this);
    // A getter, so that a crash report does not print the raw cause with all that hangs on it.
    if ("cause" in state.own) Reflect.defineProperty(this, "cause", CAUSE);
  }

  get [STATE](): FaultState {
    return this.#state;
  }

  /** As a native error says. It also keeps Vue from putting a Proxy around it, which could not reach the state. */
  get [Symbol.toStringTag](): string {
    return "Error";
  }

  toJSON(): SerializedFault {
    return serialize(this);
  }

  [INSPECT](): string {
    return stackText(serialize(this));
  }
}

const { freeze } = Object;

// Loggers such as pino copy the enumerable ones.
const properties: PropertyDescriptorMap = {
  stack: STACK,
  name: readOnly((_, { kind }) => kind),
  kind: readOnly((_, { kind }) => kind, true),
  // Frozen when first read, which keeps the cost away from Faults that nobody reads.
  own: readOnly((_, { own }) => (freeze(own.details), freeze(own))),
  reason: readOnly((_, { own }) => own.reason),
  severity: readOnly((_, { own }) => own.severity ?? "error"),
  trace: readOnly((_, { own }) => own.trace !== false),
  location: readOnly(locationOf),
  frames: readOnly((link) => originFrames(chainOf(link))),
  details: readOnly((link) => freeze(mergeDetails(chainOf(link).map((cause) => fieldsOf(cause)))), true),
};
for (const key of LISTS) properties[key] = readOnly((_, { own }) => own[key] ?? freeze([]));
for (const key of INHERITED) {
  properties[key] = readOnly((link, { own, kind }) => {
    // The link itself first, as walking the chain costs more.
    for (const cause of own[key] ? [link] : chainOf(link)) {
      const value = fieldsOf(cause)[key];
      if (value != null && value !== "") return value;
    }
    return key === "message" ? (own.message ?? kind) : undefined;
  }, true);
}
Object.setPrototypeOf(Object.defineProperties(Fault.prototype, properties), Error.prototype);
