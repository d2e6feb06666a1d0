// The file beside this one is stored data. Never change it.
import { applyFixes, deserialize, err, source, toPublic } from "faultline";
import { toCodeActions } from "faultline/format";
import { readFileSync } from "node:fs";
import { join } from "node:path";

test("version 1 with fixes, a public form, editor positions and a list opens whole", () => {
  const e = deserialize(readFileSync(join(__dirname, "../wire/optional-fields.json"), "utf8")).must();
  expect(applyFixes(source("a\rprot", "/f"), e)).toBe("a\rport");
  expect(toCodeActions(e)[0].edit.changes["file:///f"][0].range.start).toEqual({ line: 1, character: 0 });
  expect(toPublic(err(e))).toEqual({
    ok: false,
    error: { kind: "Fault", message: "Bad key.", details: { key: "prot" } },
  });
  expect(e.cause).toEqual(["one", "two"]);
});
