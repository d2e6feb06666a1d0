// Errors whose class extends Fault. A link over one, or a copy of one, is a plain Fault that then takes its class.
// The class's constructor is not run again, as nobody knows its arguments.

import { tryGet } from "../internal/safe-read.js";
import { setField } from "../internal/set-field.js";
import { FIELDS } from "./fields.js";
import { STATE, stateOf } from "./state.js";
import type { Fault, FaultInit } from "./types.js";

/** Each link has these for itself. */
const LINK_KEYS: readonly PropertyKey[] = ["message", "stack", "cause", "causeFields", STATE];

/** The getters, methods and other members that an error's classes add to those of Fault. */
export function classMembersOf(error: object): Map<string | symbol, PropertyDescriptor> {
  const members = new Map<string | symbol, PropertyDescriptor>();
  let prototype = Object.getPrototypeOf(error) as object | null;
  for (; prototype && !Object.hasOwn(prototype, STATE); prototype = Object.getPrototypeOf(prototype) as object | null) {
    for (const key of Reflect.ownKeys(prototype)) {
      if (key !== "constructor" && !members.has(key))
        members.set(key, Object.getOwnPropertyDescriptor(prototype, key)!);
    }
  }
  return members;
}

/** Whether an error's class uses the name `details` for something that is not a record, such as a list. */
export function hasOtherDetails(error: Fault): boolean {
  const details = stateOf(error)?.instance && tryGet(error, "details");
  if (details == null) return false;
  const prototype: unknown = Object.getPrototypeOf(details);
  return prototype !== null && Object.getPrototypeOf(prototype) !== null;
}

/** The value that a link was given for one of a Fault's fields. Undefined for any other key. */
function givenValue(link: Fault, key: PropertyKey): unknown {
  const isField = typeof key === "string" && FIELDS[key] && FIELDS[key].ignoresWrites !== true;
  return isField ? stateOf(link)!.own[key as keyof FaultInit] : undefined;
}

/** Makes a new Fault an instance of the class that has this prototype. */
export function makeInstance(fault: Fault, prototype: object): Fault {
  stateOf(fault)!.instance = fault;
  Object.setPrototypeOf(fault, prototype);
  // An own field would hide the class's getter of that name.
  for (const key of classMembersOf(fault).keys()) {
    if (key !== "stack" && givenValue(fault, key) === undefined) Reflect.deleteProperty(fault, key);
  }
  return fault;
}

/** A getter or a method that runs on `instance`, as only that object has the class's `#private` members. */
function forwardTo(instance: object, key: PropertyKey, member: PropertyDescriptor): PropertyDescriptor {
  const run = (link: object, action: unknown, args: unknown[]) => {
    const before: Record<string, unknown> = { ...instance };
    const returned: unknown = Reflect.apply(action as () => unknown, instance, args);
    // The link shows what a method has changed, and a method that returns `this` keeps the context.
    for (const [name, value] of Object.entries(instance)) {
      if (!Object.is(before[name], value)) setField(link, name, value, true);
    }
    return returned === instance ? link : returned;
  };
  const { value, set } = member as { value?: unknown; set?: unknown };
  function method(this: object, ...args: unknown[]) {
    return run(this, value ?? set, args);
  }
  if (value) return { configurable: true, writable: true, value: method };
  return {
    configurable: true,
    get: (): unknown => Reflect.get(instance, key),
    ...(set !== undefined && { set: method }),
  };
}

/** Gives a new link the class, the fields and the members of `model`. A field that the link was given wins. */
export function takeClassOf(model: Fault, link: Fault): void {
  const instance = (stateOf(link)!.instance = stateOf(model)!.instance!);
  for (const key of Reflect.ownKeys(model)) {
    if (LINK_KEYS.includes(key) || (key === "details" && !hasOtherDetails(model))) continue;
    const field = Object.getOwnPropertyDescriptor(model, key)!;
    const given = key === "details" ? undefined : givenValue(link, key);
    if (given === undefined) Object.defineProperty(link, key, { ...field, configurable: true });
    else setField(link, key, given, field.enumerable!);
  }
  // The class may extend the Fault of another copy of the package, whose getter cannot read this link's state.
  Object.defineProperty(link, STATE, Object.getOwnPropertyDescriptor(Object.getPrototypeOf(link), STATE)!);
  Object.setPrototypeOf(link, Object.getPrototypeOf(model) as object);
  for (const [key, member] of classMembersOf(link)) {
    const given = givenValue(link, key);
    if (Object.hasOwn(link, key)) continue;
    if (given !== undefined) setField(link, key, given, false);
    else if (!("value" in member) || typeof member.value === "function") {
      Object.defineProperty(link, key, forwardTo(instance, key, member));
    }
  }
}
