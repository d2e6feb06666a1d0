// A program may load an older release beside this one. That release is built here from the repository's history.
import { buildSync } from "esbuild";
import { join } from "node:path";
import { output, ROOT, scratch } from "../support/process.js";

const RELEASE = "14f022a";
const { folder, write } = scratch(["faultline", "zod", "picocolors", "string-width"]);

const PROGRAM = `
import assert from "node:assert/strict";
import * as core from "faultline";
import * as format from "faultline/format";
import { z } from "zod";
import * as older from "./older.mjs";

const copies = [{ ...core, ...format }, older];
for (const first of copies) for (const second of copies) for (const third of copies) for (const reader of copies) {
  const stored = (e) => first.deserialize(second.serialize(e)).must();
  const NotFound = first.defineFault("NotFound", { status: 404, publicMessage: "No.", expose: ["id"] });
  const root = NotFound({ id: 1 }, { severity: "warning", op: "Load", cause: new Error("no row") });
  const chain = first.err(root).then(() => second.ok(1));
  const middle = second.propagate(chain.error, { message: "cannot load", details: { id: 2, more: 3 } });
  for (const below of [middle, stored(middle), third.note(middle, "a note")]) {
    const e = third.ok().then(() => second.err(below)).context({ details: { id: 4 } }).error;
    for (const each of [e, reader.serialize(e), reader.deserialize(JSON.stringify(e)).must()])
      assert.deepEqual([each.kind, each.op, each.status, each.details], ["NotFound", "Load", 404, { id: 1, more: 3 }]);
    assert.match(e.stack, /cannot load[^]*no row[^]*program\\.mjs/);
    assert.match(reader.formatBrief(e), /^WARNING: Load: cannot load: NotFound: no row/);
    assert.match(reader.formatBrief(third.fault("new", { cause: e })), /^ERROR/);
    assert.deepEqual(reader.toPublic(reader.err(e)).error, { kind: "NotFound", message: "No.", details: { id: 1 } });
    assert.equal(reader.err(e).recover(NotFound, () => third.ok(5)).value, 5);
  }
  const nested = stored(NotFound({ id: 5 }, { cause: middle }));
  assert.equal(reader.serialize(third.propagate(nested, { details: { id: 6 } })).details.id, 5);
  const invalid = stored(first.validate(z.string(), 1).context({ status: 422 }).error);
  assert.equal(reader.toProblem(third.propagate(invalid)).errors.length, 1);
  const waited = await first.wrap(Promise.resolve(1)).then((n) => second.okAsync(n + 1)).then((n) => third.err(n));
  assert.equal(reader.all([waited]).error, 2);
}
console.log("they mix");
`;

test("Faults and chains of the last release mix with ours, both ways", () => {
  output("git", ["archive", "--output", join(folder, "older.tar"), RELEASE, "src"], { cwd: ROOT });
  output("tar", ["-xf", "older.tar"], { cwd: folder });
  const entry = write("older.ts", 'export * from "./src/index.js"; export * from "./src/format/index.js";');
  buildSync({
    entryPoints: [entry],
    outfile: join(folder, "older.mjs"),
    bundle: true,
    format: "esm",
    target: "es2022",
  });
  expect(output(process.execPath, [write("program.mjs", PROGRAM)])).toBe("they mix\n");
});
