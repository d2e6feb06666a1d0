import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { testHosts, testRunner } from "../interop/hosts/hosts.js";
import { bin, copyPackageInto, ROOT, run, scratch } from "../support/process.js";
import { tool } from "./tools.js";

describe("Node 24", () => {
  const node = () => tool("node/bin/node");
  testHosts(node);
  testRunner("jest", node, () => join(ROOT, "node_modules/jest"));
  describe("Vitest 4", () => testRunner("vitest", node, () => join(ROOT, "node_modules/vitest")));
  describe("Vitest 3", () => testRunner("vitest", node, () => tool("vitest")));
  describe("Vitest 5", () => testRunner("vitest", node, () => tool("vitest-5")));
});

describe.each(["vitest", "vitest-5"])("the matchers' types", (name) => {
  const { folder, write } = scratch(["@types/node"]);
  test(`reach the expect of ${name}`, () => {
    copyPackageInto(folder);
    symlinkSync(tool(name), join(folder, "node_modules/vitest"));
    const path = write(
      "typed.mts",
      `import { expect } from "vitest"; import "faultline/jest";
      expect(1).not.toBeOk(1);
      await expect(Promise.resolve()).resolves.toBeErr();
      // @ts-expect-error a number describes no Fault
      expect(1).toBeFault(404);`,
    );
    const flags = ["--ignoreConfig", "--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext"];
    expect(run(bin("tsc"), [...flags, path], { cwd: folder })).toEqual({ status: 0, stdout: "", stderr: "" });
  });
});

describe("Vitest 3 on this Node", () =>
  testRunner(
    "vitest",
    () => process.execPath,
    () => tool("vitest"),
  ));
