import { attempt } from "../fault/read.js";
import type { Writer } from "./writer.js";

/** Whether to colour what goes to this writer. `FORCE_COLOR` decides first, as it does in Node itself. */
export function wantsColor(writer: Writer): boolean {
  // Deno throws when the environment is read without permission.
  const variable = (name: string) => attempt(() => process.env[name]);
  const force = variable("FORCE_COLOR");
  if (force) return force !== "0" && force !== "false";
  return !variable("NO_COLOR") && variable("TERM") !== "dumb" && writer.isTTY === true;
}
