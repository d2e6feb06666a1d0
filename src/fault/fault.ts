import { INSPECT } from "../internal/inspect.js";
import { isError, isString, tryCall } from "../internal/safe-read.js";
import { setField } from "../internal/set-field.js";
import { faultCounter } from "./counter.js";
import { mergeLayers } from "./detail-layers.js";
import { PROPERTY_FIELDS } from "./fields.js";
import { summarize } from "./inherit.js";
import { causeOf, membersOf } from "./inner.js";
import { inspectedText } from "./inspect.js";
import { linkWithKind } from "./older-copies.js";
import { isTraced } from "./own-fields.js";
import { holdsOnlyPrimitives } from "./serialize/describe.js";
import { hostFieldsOf, serialize } from "./serialize/serialize.js";
import type { SerializedFault } from "./serialize/types.js";
import { swapStackLimit } from "./stack/capture.js";
import { locationOf, originFrames } from "./stack/locations.js";
import { firstLine, showStackToDevTools, stackText } from "./stack/story.js";
import { type FaultState, type InitialFields, isFault, STATE, stateOf } from "./state.js";
import { takeClassOf } from "./subclass.js";
import { causeFieldsOf, initialFields, readLink } from "./summary.js";
import type { Fault, Fix, Label, Location, Note, Severity } from "./types.js";
import { walkCauses } from "./walk.js";

const NONE: readonly never[] = Object.freeze([]);

/** An own field that is worked out when it is read, until something is written to it. */
function lazyField(key: string, enumerable: boolean, read: (link: FaultImpl) => unknown): PropertyDescriptor {
  return {
    enumerable,
    configurable: true,
    get(this: FaultImpl) {
      return read(this);
    },
    set(this: FaultImpl, value: unknown) {
      setField(this, key, value, enumerable);
    },
  };
}

/** Gives a Fault the details that were too many to merge when it was made. */
function mergeDetailsNow(link: FaultImpl): object {
  const initial = link[STATE]?.initial;
  const details = { ...(initial && (initial.details ??= mergeLayers(initial.layers))) };
  setField(link, "details", details, true);
  return details;
}

const LAZY_STACK = lazyField("stack", false, (link) => (link[STATE] ? stackText(link) : firstLine(link)));
const LAZY_DETAILS = lazyField("details", true, mergeDetailsNow);
const HIDDEN_CAUSE = lazyField("cause", false, (link) => link[STATE]?.own.cause);

/** Gives a Fault its own `stack` back, after other code has replaced it. */
export function restoreStack(fault: Fault): void {
  Reflect.defineProperty(fault, "stack", LAZY_STACK);
}

/**
 * `structuredClone` copies a cause only if it is data. But Node's crash report prints such a cause with all that hangs
 * on it, a request's headers too, so any that has more than plain fields goes behind an accessor.
 */
function isSafeToPrint(cause: unknown): boolean {
  if (isFault(cause) || isString(cause)) return true;
  return isError(cause) && holdsOnlyPrimitives(cause) && causeOf(cause) === undefined && !membersOf(cause);
}

/**
 * The class behind every Fault: a native Error. The fields that loggers and test runners read are own properties, and
 * the rest are getters. Those also work on a copy that has no state, such as one that a logger makes to redact it.
 */
class FaultImpl<K extends string = string> extends Error implements Fault<K> {
  declare readonly kind: K;
  declare readonly details: Fault<K>["details"];
  declare readonly op: string | undefined;
  declare readonly category: string | undefined;
  declare readonly code: string | number | undefined;
  declare readonly status: number | undefined;
  declare readonly url: string | undefined;
  declare readonly causeFields?: Fault["causeFields"];
  declare readonly stack: string;
  readonly #state: FaultState<K>;

  constructor(state: FaultState<K>, initial: InitialFields) {
    const { own } = state;
    const isCausePrintable = own.cause !== undefined && isSafeToPrint(own.cause);
    // Firefox would take `undefined` in place of the options for a file name.
    super(initial.message, isCausePrintable ? { cause: own.cause } : {});
    this.#state = state;
    this.kind = state.kind;
    if (initial.details) this.details = { ...initial.details } as Fault<K>["details"];
    else Object.defineProperty(this, "details", LAZY_DETAILS);
    for (const key of PROPERTY_FIELDS) {
      if (key !== "message" && initial[key] !== undefined) (this as Record<string, unknown>)[key] = initial[key];
    }
    const causeFields = causeFieldsOf(initial);
    if (causeFields) this.causeFields = causeFields;
    if (!isCausePrintable && "cause" in own) Object.defineProperty(this, "cause", HIDDEN_CAUSE);
    Object.defineProperty(this, "stack", LAZY_STACK);
  }

  get [STATE](): FaultState<K> | undefined {
    return #state in this ? this.#state : undefined;
  }

  override get name(): string {
    return this.kind ?? "Fault";
  }

  get own(): Fault["own"] {
    const own = this[STATE]?.own ?? {};
    Object.freeze(own.details);
    return Object.freeze(own) as Fault["own"];
  }

  get reason(): string | undefined {
    return this.own.reason;
  }

  get publicMessage(): string | undefined {
    return summarize(walkCauses(this).links.map(readLink)).publicMessage;
  }

  get severity(): Severity {
    return this[STATE]?.initial?.severity ?? "error";
  }

  get notes(): readonly Note[] {
    return this.own.notes ?? NONE;
  }

  get helps(): readonly string[] {
    return this.own.helps ?? NONE;
  }

  get labels(): readonly Label[] {
    return this.own.labels ?? NONE;
  }

  get fixes(): readonly Fix[] {
    return this.own.fixes ?? NONE;
  }

  get related(): readonly unknown[] {
    return this.own.related ?? NONE;
  }

  get trace(): boolean {
    return isTraced(this.own);
  }

  get location(): Location | undefined {
    return this[STATE] && locationOf(this);
  }

  get frames(): readonly Location[] {
    return originFrames(walkCauses(this).links);
  }

  toJSON(): SerializedFault {
    // A copy gives its own fields, as they are what a logger has just redacted.
    if (!this[STATE]) return { message: this.message, ...(this as object) } as SerializedFault;
    const data = serialize(this);
    return { ...data, ...hostFieldsOf(this, data) };
  }

  [INSPECT](): unknown {
    return this[STATE] ? inspectedText(this) : this;
  }
}

/** Gives each getter of a class a setter, so that a write takes effect, as it does on any Error. */
function allowWrites({ prototype }: { prototype: object }): void {
  for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (!("get" in descriptor)) continue;
    Object.defineProperty(prototype, key, {
      set(this: object, value: unknown) {
        setField(this, key, value, true);
      },
    });
  }
}

// These are not in a static block, which React Native cannot compile. Loggers such as pino print the class's name.
Object.defineProperty(FaultImpl, "name", { value: "Fault" });
allowWrites(FaultImpl);

/** What every Fault of this copy of the package inherits from. */
export const FAULT_PROTOTYPE: object = FaultImpl.prototype;

/** A new link takes over the story from the nearest Fault among its causes, and goes on with that Fault's trail. */
function takeOverStory(state: FaultState): void {
  const { cause } = state.own;
  const nearest = isFault(cause) ? cause : walkCauses(cause, isFault).links.at(-1);
  const below = stateOf(nearest);
  state.trail ??= below?.trail;
  if (!below?.initial || below.isCause) return;
  below.isCause = true;
  showStackToDevTools(nearest as Fault);
  // Node's crash report would repeat these fields for each link, but it does not call an accessor.
  const { causeFields } = nearest as Fault;
  if (causeFields)
    Reflect.defineProperty(
      nearest as Fault,
      "causeFields",
      lazyField("causeFields", true, () => causeFields),
    );
}

/**
 * Makes a Fault, which takes over `state`. `original` is the Fault that it is a copy of. Pass the cause's message if you
 * have it, as working it out may be slow.
 */
export function faultFrom<K extends string>(
  state: FaultState<K>,
  original?: unknown,
  inheritedMessage?: string,
): Fault<K> {
  const initial = initialFields(state, inheritedMessage);
  state.initial = initial;
  state.serial = ++faultCounter().made;
  if (state.isContext) state.maker = linkWithKind(state.own.cause);
  if (state.own.cause) takeOverStory(state);
  // The Error's own capture of a whole stack is turned off, as `state.trace` holds just as much as is needed.
  const limit = swapStackLimit(undefined);
  let made: Fault<K>;
  try {
    made = new FaultImpl(state, initial);
  } finally {
    swapStackLimit(limit);
  }
  const model = original ?? (state.isContext && state.own.cause);
  if (stateOf(model)?.instance) tryCall(() => takeClassOf(model as Fault, made));
  showStackToDevTools(made);
  return made;
}
