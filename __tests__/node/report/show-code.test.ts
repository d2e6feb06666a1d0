import { deserialize, fault, serialize } from "faultline";
import { collector, report } from "faultline/node";
import { lines } from "../../support/formats.js";
import { bin, run, scratch } from "../../support/process.js";

const { folder, write } = scratch(["faultline"]);

function reported(e: unknown, showCode: boolean) {
  const writer = collector();
  report(e, { writer, showCode });
  return writer.message;
}

test("each link with no label shows its line, through a source map", () => {
  const path = write(
    "main.mts",
    lines(
      'import { at, err, fault, source, span } from "faultline";',
      'import { main } from "faultline/node";',
      "interface Erased {}",
      'const related = [at(fault("labelled"), span(source("abc", "f"), 1))];',
      'const low = () => err<unknown>(fault("no user", { related }));',
      'main(() => low().context("cannot start"), { showCode: true, trace: false });',
    ),
  );
  expect(run(bin("tsx"), [path], { cwd: folder }).stderr).toBe(`error: cannot start
 --> main.mts:6:18
  |
6 | main(() => low().context("cannot start"), { showCode: true, trace: false });
  |                  ^^^^^^^

error: no user
 --> main.mts:5:32
  |
5 | const low = () => err<unknown>(fault("no user", { related }));
  |                                ^^^^^

error: labelled
 --> f:1:2
  |
1 | abc
  |  ^
`);
});

test("a native Error shows the line that made it", () => {
  expect(reported(new RangeError("too big"), true)).toMatch(/\d+ \| .*new RangeError\("too big"\).*\n +\| +\^{14}\n/);
});

test("a file that is missing, a folder or too short is passed over, and so is any that a stored Fault names", () => {
  const at = (file: string, line = 1) => fault("x", { location: { file, line, column: 1 } });
  for (const e of [
    at("/no/such/file"),
    at(folder),
    at(__filename, 9999),
    deserialize(serialize(at(__filename))).must(),
    "text",
  ]) {
    expect(reported(e, true)).toBe(reported(e, false));
  }
});
