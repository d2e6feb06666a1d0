import { join } from "node:path";
import { testHosts, testRunner } from "../interop/hosts/hosts.js";
import { ROOT } from "../support/process.js";
import { tool } from "./tools.js";

describe("Node 24", () => {
  const node = () => tool("node/bin/node");
  testHosts(node);
  testRunner("jest", node, () => join(ROOT, "node_modules/jest"));
  describe("Vitest 4", () => testRunner("vitest", node, () => join(ROOT, "node_modules/vitest")));
  describe("Vitest 3", () => testRunner("vitest", node, () => tool("vitest")));
});

describe("Vitest 3 on this Node", () =>
  testRunner(
    "vitest",
    () => process.execPath,
    () => tool("vitest"),
  ));
