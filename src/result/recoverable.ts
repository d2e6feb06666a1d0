import { walkCauses } from "../fault/causes.js";
import { isFault } from "../fault/state.js";
import { isString, tryCall, tryGet } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import type { Class, Selector } from "./methods.js";

type Wanted = string | Class | Selector | { readonly kind: string };

/** What `recover` picks errors by. */
export type Recoverable = Wanted | readonly Wanted[];

/** Only a class has a prototype. An arrow function, such as `defineFault` gives, has none. */
const isClass = (value: unknown): value is Class => Boolean(tryGet(value, "prototype"));
const isInstance = (error: unknown, type: Class) => tryCall(() => error instanceof type);

/** The test for one thing that `recover` was given. */
export function testFor(wanted: Wanted): (error: unknown) => unknown {
  if (isClass(wanted)) return (error) => isInstance(error, wanted);
  const { kind = wanted, code, cause } = Object(wanted) as Selector & { kind?: unknown };
  if (isString(kind)) return (error) => isFault(error, kind);
  if (cause ? !isClass(cause) : code === undefined) throwUsageError("a kind or a class", 'recover("Kind", () => …)');
  return (error) =>
    (code === undefined || tryGet(error, "code") === code) &&
    (!cause || walkCauses(error).links.some((link) => isInstance(link, cause)));
}
