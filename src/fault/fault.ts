import { INSPECT } from "../internal/inspect.js";
import { walkCauses } from "./causes.js";
import { INHERITED_FIELDS, isTraced, mergeDetails } from "./fields.js";
import { fieldsOf } from "./foreign.js";
import { serialize } from "./serialize/serialize.js";
import type { SerializedFault } from "./serialize/types.js";
import { locationOf, originFrames } from "./stack/locations.js";
import { stackText } from "./stack/print.js";
import { type FaultState, STATE } from "./state.js";
import type { Fault, FaultInit, Label, Location, Note, Severity } from "./types.js";

const NONE: readonly never[] = Object.freeze([]);

/** The first value that a Fault or one of its causes has for a field. */
function inherited<Key extends (typeof INHERITED_FIELDS)[number]>(
  link: unknown,
  state: FaultState,
  key: Key,
): FaultInit[Key] | undefined {
  const own = state.own[key];
  if (own) return own;
  for (const cause of walkCauses(link).links) {
    const value = fieldsOf(cause)[key];
    if (value != null && value !== "") return value;
  }
  return undefined;
}

/** Frameworks assign to an error while they handle it, so a write is ignored and does not throw. */
function ignoreWrite(): void {}

/** Asking for the state refuses a Proxy or an heir of a Fault, on which `serialize` would read `stack` without end. */
function stackOf(link: unknown, _state: FaultState): string {
  return stackText(serialize(link));
}

const OWN_STACK: PropertyDescriptor = {
  get(this: FaultImpl) {
    return stackOf(this, this[STATE]);
  },
  set: ignoreWrite,
};

/** A getter, so that a crash report does not print the raw cause with all that hangs on it. */
const OWN_CAUSE: PropertyDescriptor = {
  get(this: FaultImpl) {
    return this[STATE].own.cause;
  },
  set: ignoreWrite,
};

/** Node prints an unhandled rejection as an error only if it has a `stack` of its own. */
export function withOwnStack<F extends object>(link: F): F {
  Reflect.defineProperty(link, "stack", OWN_STACK);
  return link;
}

/** The class behind every Fault. It does not call Error, whose constructor would capture a whole stack. */
export class FaultImpl<K extends string = string> implements Fault<K> {
  readonly #state: FaultState<K>;

  constructor(state: FaultState<K>) {
    this.#state = state;
    if (state.trace) withOwnStack(this);
    if ("cause" in state.own) Reflect.defineProperty(this, "cause", OWN_CAUSE);
  }

  get [STATE](): FaultState<K> {
    return this.#state;
  }

  get kind(): K {
    return this.#state.kind;
  }

  get name(): string {
    return this.#state.kind;
  }

  get own(): Fault["own"] {
    const { own } = this.#state;
    Object.freeze(own.details);
    return Object.freeze(own) as Fault["own"];
  }

  get message(): string {
    return inherited(this, this.#state, "message") ?? this.#state.own.message ?? this.#state.kind;
  }

  get op(): string | undefined {
    return inherited(this, this.#state, "op");
  }

  get category(): string | undefined {
    return inherited(this, this.#state, "category");
  }

  get code(): string | number | undefined {
    return inherited(this, this.#state, "code");
  }

  get status(): number | undefined {
    return inherited(this, this.#state, "status");
  }

  get url(): string | undefined {
    return inherited(this, this.#state, "url");
  }

  get details(): Fault<K>["details"] {
    const links = walkCauses(this).links.map((link) => fieldsOf(link));
    return Object.freeze(mergeDetails(links)) as Fault<K>["details"];
  }

  get reason(): string | undefined {
    return this.#state.own.reason;
  }

  get severity(): Severity {
    return this.#state.own.severity ?? "error";
  }

  get notes(): readonly Note[] {
    return this.#state.own.notes ?? NONE;
  }

  get helps(): readonly string[] {
    return this.#state.own.helps ?? NONE;
  }

  get labels(): readonly Label[] {
    return this.#state.own.labels ?? NONE;
  }

  get related(): readonly unknown[] {
    return this.#state.own.related ?? NONE;
  }

  get trace(): boolean {
    return isTraced(this.#state.own);
  }

  get location(): Location | undefined {
    return locationOf(this);
  }

  get frames(): readonly Location[] {
    return originFrames(walkCauses(this).links);
  }

  get stack(): string {
    return stackOf(this, this.#state);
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

  static {
    // Loggers such as pino print the class's name, and copy the enumerable fields.
    Object.defineProperty(this, "name", { value: "Fault" });
    const enumerableFields: readonly string[] = ["kind", "details", ...INHERITED_FIELDS];
    for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(this.prototype))) {
      if (!("get" in descriptor)) continue;
      Object.defineProperty(this.prototype, key, { set: ignoreWrite, enumerable: enumerableFields.includes(key) });
    }
    Object.setPrototypeOf(this.prototype, Error.prototype);
  }
}
