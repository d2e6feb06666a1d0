import type { Json } from "../fault/serialized.js";

/** The most that `deserialize` reads. Whatever `serialize` writes is within these. */
export const LIMITS = { depth: 64, values: 2_000_000, characters: 32_000_000 } as const;

/** Why data was refused. It never leaves this folder. */
export class Refusal extends Error {}

/** The state of one pass over untrusted data. */
export interface Pass {
  readonly path: (string | number)[];
  values: number;
  characters: number;
}

/** Gives a clean copy of a value, or throws a Refusal. */
export type Check<T> = (value: unknown, pass: Pass) => T;

/** Refuses the value that the pass is at. */
export function refuse({ path }: Pass, problem: string): never {
  const where = path.length ? `\`${path.join(".").slice(0, 200)}\`` : "the data";
  throw new Refusal(`${where} ${problem}`);
}

function spend(pass: Pass, unit: "values" | "characters", amount: number): void {
  if ((pass[unit] += amount) > LIMITS[unit]) throw new Refusal(`the data is too large: over ${LIMITS[unit]} ${unit}`);
}

function enter<T>(pass: Pass, key: string | number, value: unknown, check: Check<T>): T {
  if (pass.path.push(key) > LIMITS.depth) throw new Refusal(`the data is nested too deep: over ${LIMITS.depth} levels`);
  const copy = check(value, pass);
  pass.path.pop();
  return copy;
}

/** A value that passes a test. */
export function when<T>(test: (value: unknown) => boolean, expected: string): Check<T> {
  return (value, pass) => {
    if (!test(value)) refuse(pass, `must be ${expected}`);
    if (typeof value === "string") spend(pass, "characters", value.length);
    return value as T;
  };
}

/** A list of at most `most` items. */
export function list<T>(check: Check<T>, most: number = Infinity): Check<T[]> {
  return (value, pass) => {
    if (!Array.isArray(value)) refuse(pass, "must be a list");
    const length = +value.length;
    if (length > most) refuse(pass, `is too long: over ${most} items`);
    spend(pass, "values", length);
    return Array.from({ length }, (_, index) => enter(pass, index, value[index], check));
  };
}

/** An object, in its own key order, without the keys that have no check or no value. */
function fields(checkOf: (key: string) => Check<unknown> | undefined): Check<Record<string, unknown>> {
  return (value, pass) => {
    if (typeof value !== "object" || !value || Array.isArray(value)) refuse(pass, "must be an object");
    const keys = Object.keys(value);
    spend(pass, "values", keys.length);
    const entries = keys.flatMap((key) => {
      const check = checkOf(key);
      const field = check && (value as Record<string, unknown>)[key];
      spend(pass, "characters", key.length > 16 ? key.length : 0);
      return field === undefined ? [] : [[key, enter(pass, key, field, check!)] as const];
    });
    // This defines each key, where assigning to `__proto__` would change the prototype.
    return Object.fromEntries(entries);
  };
}

/** An object with known keys. Others are dropped, as a log store may add its own. */
export function object<T>(
  checks: { readonly [K in keyof T]-?: Check<T[K]> },
  ...required: (keyof T & string)[]
): Check<T> {
  const known = fields((key) => (Object.hasOwn(checks, key) ? checks[key as keyof T] : undefined));
  return (value, pass) => {
    const copy = known(value, pass);
    for (const key of required) if (!Object.hasOwn(copy, key)) refuse(pass, `lacks \`${key}\``);
    return copy as T;
  };
}

const primitive = /* @__PURE__ */ when<Json>(
  (value) => value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value),
  "JSON data",
);

function json(value: unknown, pass: Pass): Json {
  if (Array.isArray(value)) return jsonList(value, pass);
  return typeof value === "object" && value ? record(value, pass) : primitive(value, pass);
}

const jsonList = /* @__PURE__ */ list(json);

/** An object of any JSON data. */
export const record = /* @__PURE__ */ fields(() => json) as Check<Record<string, Json>>;
