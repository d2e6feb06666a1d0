// Finds the fields for which a schema takes only a list. A form does not say which of its fields are lists.

import { cached } from "../internal/cached.js";
import { tryCall, tryGet } from "../internal/safe-read.js";
import { vendorOf } from "./problems.js";
import { SchemaPlace } from "./shapes.js";
import type { Schema } from "./standard-schema.js";

/** What a schema says of the fields of the object that it is given. */
export interface InputFields {
  readonly declares: (name: string) => boolean;
  /** Whether the field must be a list, unless it is null or undefined. */
  readonly takesOnlyList: (name: string) => boolean;
}

/** What one node of a schema takes. */
interface NodeInput {
  /** The name of its type, in lower case. */
  readonly type?: unknown;
  /** The nodes that get the value as it was given, if those are not the `same` of its shape. */
  readonly first?: readonly unknown[] | undefined;
}

interface ZodDefinition {
  readonly type?: unknown;
  readonly in?: unknown;
  readonly left?: unknown;
  readonly right?: unknown;
  /** Only zod 3 has these two. */
  readonly typeName?: string;
  readonly effect?: { readonly type: string };
}

function zodInputOf(node: unknown): NodeInput {
  const def = (tryGet(tryGet(node, "_zod"), "def") ?? tryGet(node, "_def")) as ZodDefinition;
  if (def.effect?.type === "preprocess") return { first: [] };
  if (def.in ?? def.left) return { first: [def.in, def.left, def.right] };
  return { type: def.typeName?.slice("Zod".length).toLowerCase() ?? def.type };
}

function arkInputOf(node: unknown): NodeInput {
  const { morphs, proto, unit } = node as { morphs?: readonly unknown[]; proto?: string; unit?: unknown };
  if (morphs) return { first: [tryGet(node, "in") ?? morphs[0]] };
  return { type: (proto ?? node) === "Array" ? "array" : unit === null ? "null" : unit };
}

const READERS = new Map<unknown, (node: unknown) => NodeInput>([
  ["zod", zodInputOf],
  ["valibot", (node) => ({ type: tryGet(node, "type") })],
  ["arktype", arkInputOf],
]);

const isListType = (type: unknown) => type === "array" || type === "tuple";

/** Reads a schema's fields. The parts that only see the value after a transform are passed over. */
export function inputFieldsOf(schema: Schema): InputFields {
  const vendor = vendorOf(schema);
  const inputOf = (node: unknown) => tryCall(() => READERS.get(tryGet(schema["~standard"], "vendor"))?.(node)) ?? {};
  const shapeOf = (node: unknown) => {
    const shape = vendor.shapeOf(node);
    return { ...shape, same: inputOf(node).first ?? shape.same };
  };
  const root = new SchemaPlace({ ...vendor, shapeOf }, [schema]);
  const isListPlace = ({ nodes }: SchemaPlace) => {
    const leaves = [...nodes].filter((node) => !tryCall(() => shapeOf(node).same?.some(Boolean)));
    const types = leaves.map((node) => inputOf(node).type).filter((type) => type !== "null" && type !== "undefined");
    return types.length > 0 && types.every(isListType);
  };
  const answers = new Map<SchemaPlace, boolean>();
  return {
    declares: (name) => root.keys.words.has(name),
    takesOnlyList: (name) => {
      const place = root.at([name]);
      return cached(answers, place, () => isListPlace(place));
    },
  };
}
