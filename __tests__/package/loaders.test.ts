import { buildSync } from "esbuild";
import { join } from "node:path";
import { bin, copyPackageInto, output, run, scratch } from "../support/process.js";

const { folder, write } = scratch([
  "vitest",
  "@jest/globals",
  "expect",
  "jest-environment-jsdom",
  "yaml",
  "chardet",
  "cross-spawn",
  "diff",
]);
// A copy, as a link would lead a test runner out of node_modules and into compiling the package.
copyPackageInto(folder);

const TYPED = `import { err, fault, wrap } from "faultline";
interface Erased {
  lines: number;
}
const first = fault("x" as string);
void wrap(Promise.resolve(1)).then(() => err(first))
  .context("y")
  .onError((e) => console.log([first, e].map(({ location }) => location!.file + ":" + location!.line).join()));`;

test("locations are right under tsx, and under --enable-source-maps with the package bundled in", () => {
  const path = write("typed program.ts", TYPED);
  buildSync({
    entryPoints: [path],
    outfile: join(folder, "out/bundle.js"),
    bundle: true,
    minify: true,
    sourcemap: true,
    platform: "node",
  });
  for (const printed of [
    output(bin("tsx"), [path]),
    output(process.execPath, ["--enable-source-maps", join(folder, "out/bundle.js")]),
  ]) {
    expect(printed).toBe(`${path}:5,${path}:7\n`);
  }
});

const SUITE = `expect.extend(matchers);
test("works", async () => {
  expect(await ok(1).map(async (n) => n + 1)).toBeOk(2);
  await expect(wrap(Promise.reject("no"))).resolves.toBeFault({ kind: "Caught", message: /no/ });
  expect(err(1)).not.toBeOk();
  expect(err(1)).not.toEqual(err(2));
  expect(ok(undefined)).not.toEqual(err(undefined));
  expect(ok([1])).toEqual(ok([1]));
  expect(() => expect(err(fault("shown"))).toBeOk()).toThrow("error: shown");
  expect(fault("x").location.file).toMatch(/suite/);
});`;

test("the package and its matchers work in a default Jest project, and under jsdom", () => {
  const suite = `const { err, fault, ok, wrap } = require("faultline"); const { matchers } = require("faultline/jest");\n${SUITE}
    test("every entry that jsdom has the means for works", async () => {
      const { formatDiagnostic, toProblem, toSarif } = require("faultline/format");
      const { collector, report } = require("faultline/node");
      const { fromResponse } = require("faultline/http");
      const { error } = require("faultline/json").parseJson(require("faultline").source('["語",]', "é.json"));
      const writer = collector();
      report(error, { writer });
      expect(writer.message).toBe(formatDiagnostic(error) + "\\n");
      expect(JSON.stringify(toSarif(error, { tool: "t" }))).toContain("%C3%A9.json");
      expect(toProblem(error, { instance: "/é" }).instance).toBe("/%C3%A9");
      const { Response } = require(${JSON.stringify(require.resolve("whatwg-fetch"))});
      expect(await fromResponse(new Response("[1]"))).toBeOk([1]);
    });`;
  write("jest/package.json", "{}");
  write("jest/suite.test.js", suite);
  write("jest/jsdom-suite.test.js", `/** @jest-environment jsdom */\n${suite}`);
  expect(run(bin("jest"), ["--runInBand"], { cwd: join(folder, "jest") })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("4 passed"),
  });
});

test.each(["vitest", "@jest/globals"])("their types reach the expect of %s", (runner) => {
  const path = write(
    "typed.mts",
    `import { expect } from "${runner}"; import { defineFault, fault } from "faultline"; import "faultline/jest";
    expect(1).not.toBeOk(1);
    for (const each of ["Kind", defineFault("Kind"), fault("x")]) expect(1).toBeFault(each);
    expect(1).toBeFault(expect.objectContaining({}));
    // @ts-expect-error a number describes no Fault
    expect(1).toBeFault(404);`,
  );
  const flags = ["--ignoreConfig", "--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext"];
  expect(run(bin("tsc"), [...flags, path], { cwd: folder })).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("they work in Vitest", () => {
  write(
    "vitest/suite.test.mjs",
    `import { expect, test } from "vitest"; import { err, fault, ok, wrap } from "faultline"; import { matchers } from "faultline/jest";\n${SUITE}`,
  );
  expect(output(bin("vitest"), ["run"], { cwd: join(folder, "vitest"), env: { NO_COLOR: "1" } })).toContain("1 passed");
});
