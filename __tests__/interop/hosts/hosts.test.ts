import { join } from "node:path";
import { ROOT } from "../../support/process.js";
import { testHosts, testRunner } from "./hosts.js";

const node = () => process.execPath;

testHosts(node);
testRunner("jest", node, () => join(ROOT, "node_modules/jest"));
testRunner("vitest", node, () => join(ROOT, "node_modules/vitest"));
