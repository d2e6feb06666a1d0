import type { Json } from "../fault/serialize/types.js";

/** The most that `deserialize` reads. Whatever `serialize` writes is within these. */
export const LIMITS = { depth: 64, values: 2_000_000, characters: 32_000_000 } as const;

/** Only a key that is longer than this counts towards the limit on characters. */
const LONGEST_FREE_KEY = 16;

/** Why data cannot be read. It never leaves this folder. */
export class DecodeError extends Error {}

/** The state of one walk over untrusted data. */
export interface Decoding {
  readonly path: (string | number)[];
  values: number;
  characters: number;
}

/** Gives a clean copy of a value, or throws a DecodeError. */
export type Decoder<T> = (value: unknown, decoding: Decoding) => T;

/** Throws for the value that is being decoded. */
export function throwDecodeError({ path }: Decoding, problem: string): never {
  const where = path.length ? `\`${path.join(".").slice(0, 200)}\`` : "the data";
  throw new DecodeError(`${where} ${problem}`);
}

/** Counts towards a limit, and throws once it is passed. */
export function spend(decoding: Decoding, unit: "values" | "characters", amount: number): void {
  decoding[unit] += amount;
  if (decoding[unit] > LIMITS[unit]) throw new DecodeError(`the data is too large: over ${LIMITS[unit]} ${unit}`);
}

function enter<T>(decoding: Decoding, key: string | number, value: unknown, decoder: Decoder<T>): T {
  decoding.path.push(key);
  if (decoding.path.length > LIMITS.depth)
    throw new DecodeError(`the data is nested too deep: over ${LIMITS.depth} levels`);
  const copy = decoder(value, decoding);
  decoding.path.pop();
  return copy;
}

/** A value that passes a test. */
export function decodeIf<T>(test: (value: unknown) => boolean, expected: string): Decoder<T> {
  return (value, decoding) => {
    if (!test(value)) throwDecodeError(decoding, `must be ${expected}`);
    if (typeof value === "string") spend(decoding, "characters", value.length);
    return value as T;
  };
}

/** A list of at most `most` items. */
export function decodeList<T>(decoder: Decoder<T>, most: number = Infinity): Decoder<T[]> {
  return (value, decoding) => {
    if (!Array.isArray(value)) throwDecodeError(decoding, "must be a list");
    const length = Number(value.length);
    if (length > most) throwDecodeError(decoding, `is too long: over ${most} items`);
    spend(decoding, "values", length);
    return Array.from({ length }, (_, index) => enter(decoding, index, value[index], decoder));
  };
}

/** An object, in its own key order, without the keys that have no decoder or no value. */
function decodeFields(decoderOf: (key: string) => Decoder<unknown> | undefined): Decoder<Record<string, unknown>> {
  return (value, decoding) => {
    if (typeof value !== "object" || !value || Array.isArray(value)) throwDecodeError(decoding, "must be an object");
    const keys = Object.keys(value);
    spend(decoding, "values", keys.length);
    const entries = keys.flatMap((key) => {
      const decoder = decoderOf(key);
      const field = decoder && (value as Record<string, unknown>)[key];
      if (key.length > LONGEST_FREE_KEY) spend(decoding, "characters", key.length);
      return field === undefined ? [] : [[key, enter(decoding, key, field, decoder!)] as const];
    });
    // This defines each key, where assigning to `__proto__` would change the prototype.
    return Object.fromEntries(entries);
  };
}

/** An object with known keys. Others are dropped, as a log store may add its own. */
export function decodeObject<T>(
  decoders: { readonly [K in keyof T]-?: Decoder<T[K]> },
  ...required: (keyof T & string)[]
): Decoder<T> {
  const known = decodeFields((key) => (Object.hasOwn(decoders, key) ? decoders[key as keyof T] : undefined));
  return (value, decoding) => {
    const copy = known(value, decoding);
    for (const key of required) if (!Object.hasOwn(copy, key)) throwDecodeError(decoding, `lacks \`${key}\``);
    return copy as T;
  };
}

const primitive = /* @__PURE__ */ decodeIf<Json>(
  (value) => value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value),
  "JSON data",
);

function json(value: unknown, decoding: Decoding): Json {
  if (Array.isArray(value)) return jsonList(value, decoding);
  return typeof value === "object" && value ? decodeRecord(value, decoding) : primitive(value, decoding);
}

const jsonList = /* @__PURE__ */ decodeList(json);

/** An object of any JSON data. */
export const decodeRecord = /* @__PURE__ */ decodeFields(() => json) as Decoder<Record<string, Json>>;
