// The `@example` in each doc comment, as one program. A line `value; // => text` must give that text.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/process.js";
import type { readSurface } from "../support/surface.js";

const CHECKED_LINE = /^(.*); \/\/ => (.*)$/gm;

const examples = readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".ts"))
  .flatMap((name) => [...readFileSync(join(ROOT, "src", name), "utf8").matchAll(/@example\n([^]*?)^ *\*\//gm)])
  .map(([, body]) => body.replace(/^ *\* ?/gm, ""));

/** The lines that the program must print. */
export const HOVER_LINES = examples.flatMap((code) => [...code.matchAll(CHECKED_LINE)].map(([, , text]) => text));

export function hoverProgram({ entries }: ReturnType<typeof readSurface>) {
  const imports = entries.map(({ name, exports }) => {
    const names = exports.filter((each) => each.isFunction).map((each) => each.name);
    return `import { ${names.join(", ")} } from "${name}";`;
  });
  return `${imports.join("\n")}
  import { Fault, type FaultOf } from "faultline";
  import * as neverthrow from "neverthrow";
  import { inspect } from "node:util";
  import { z } from "zod";
  const show = (value: unknown) => console.log(inspect(value, { breakLength: Infinity }));
  ${examples.map((code) => `{\n${code.replace(CHECKED_LINE, "show($1);")}}`).join("\n")}`;
}
