// Finds the fields for which a schema takes only a list. A form does not say which of its fields are lists.

import { cached } from "../internal/cached.js";
import { tryCall } from "../internal/safe-read.js";
import { vendorOf } from "./problems.js";
import { SchemaPlace } from "./shapes.js";
import type { Schema } from "./standard-schema.js";
import type { SchemaShape } from "./vendor.js";

/** What a schema says of the fields of the object that it is given. */
export interface InputFields {
  readonly declares: (name: string) => boolean;
  /** Whether the field must be a list, unless it is null or undefined. */
  readonly takesOnlyList: (name: string) => boolean;
}

const isListType = (type: unknown) => type === "array" || type === "tuple";

/** Reads a schema's fields. The parts that only see the value after a transform are passed over. */
export function inputFieldsOf(schema: Schema): InputFields {
  const vendor = vendorOf(schema);
  const shapeOf = (node: unknown) => {
    const shape = vendor.shapeOf(node);
    return { ...shape, same: shape.beforeTransform ?? shape.same };
  };
  const root = new SchemaPlace({ ...vendor, shapeOf }, [schema]);
  const isListPlace = ({ nodes }: SchemaPlace) => {
    const shapes = Array.from(nodes, (node) => tryCall(() => shapeOf(node), {} as SchemaShape));
    const leaves = shapes.filter(({ same }) => !same?.some(Boolean));
    const types = leaves.map(({ type }) => type).filter((type) => type !== "null" && type !== "undefined");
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
