import { buildSync } from "esbuild";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { bin, output, ROOT, run, scratch } from "../support/process.js";

const { folder, write } = scratch(["vitest", "@jest/globals", "expect"]);
// A copy, as a link would lead a test runner out of node_modules and into compiling the package.
for (const name of ["dist", "package.json"])
  cpSync(join(ROOT, name), join(folder, "node_modules/faultline", name), { recursive: true });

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

test("the package and its matchers work in a default Jest project", () => {
  write("jest/package.json", "{}");
  write(
    "jest/suite.test.js",
    `const { err, fault, ok, wrap } = require("faultline"); const { matchers } = require("faultline/jest");\n${SUITE}`,
  );
  expect(run(bin("jest"), [], { cwd: join(folder, "jest") })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("1 passed"),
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
