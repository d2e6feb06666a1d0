// Where every formatter gets what it prints.

import { serialize, serializeWithoutLocations } from "../fault/serialize/serialize.js";
import type { SerializedFault } from "../fault/serialize/types.js";
import { errorIn } from "../result/guards.js";
import { withoutSharing } from "../wire/own-lines.js";

/** An error, or that of an Err, as plain data. Without locations, no stack is parsed. */
export function dataOf(e: unknown, locations: "with locations" | "without locations"): SerializedFault {
  return withoutSharing(locations === "with locations" ? serialize(errorIn(e)) : serializeWithoutLocations(errorIn(e)));
}
