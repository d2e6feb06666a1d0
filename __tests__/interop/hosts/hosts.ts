// The tests of a Fault inside other software, for whichever Node and Vitest they are given.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { copyPackageInto, output, run, scratch, scriptArgs } from "../../support/process.js";

const crossed = (message: string) => ({ isError: true, message, hasFrames: true });
const LOGGED = { level: "error", hasTime: true, code: "AUTH", status: 401, details: { user: 7, password: "hunter2" } };
const EXPECTED = {
  "node:assert": [true, false, false, false, false],
  structuredClone: [crossed("outer"), crossed("inner"), crossed("root")],
  postMessage: crossed("posted"),
  "a worker pool": crossed("in the pool"),
  "pino's redact": [
    [false, true],
    [false, true],
  ],
  "a redaction in place": false,
  "winston's json": LOGGED,
  "winston's errors": LOGGED,
  Express: 400,
  Koa: 400,
  Fastify: 400,
  Sentry: [
    { value: "closed at noon", own: "low", falseFrames: 0 },
    { value: "cannot look at that", own: "middle", falseFrames: 0 },
    { value: "cannot start", own: "top", falseFrames: 0 },
  ],
};

export function testHosts(node: () => string) {
  let report;
  beforeAll(() => void (report = JSON.parse(output(node(), [join(__dirname, "scenarios.mjs")]))));

  test.each(Object.entries(EXPECTED))("%s takes a Fault as it takes a native Error", (name, expected) => {
    expect(report[name]).toEqual({ native: expected, fault: expected });
  });

  test.each(["Promise.reject(e)", "throw e"])(
    "a crash by `%s` shows the message and details, and no secret",
    (code) => {
      const setUp = `const details = { path: "/a" + "/b", token: secret("hun" + "ter2") };
      const cause = Object.assign(new Error("disk" + " full"), { request: { authorization: "hun" + "ter2" } });`;
      for (const [make, parts] of [
        ['fault("bo" + "om", { trace: false, details })', ["boom", "/a/b"]],
        ['propagate(fault("bo" + "om", { cause, details }), "out" + "er")', ["outer", "boom", "disk full", "/a/b"]],
      ]) {
        const { stderr } = run(node(), scriptArgs(`${setUp} const e = ${make};\n${code}`));
        for (const part of parts) expect(stderr).toContain(part);
        expect(stderr).not.toContain("hunter2");
      }
    },
  );
}

/** A test whose name starts with "fails" must fail, with a diff that holds the rest of its name. */
const MATCHER_SUITE = `expect.extend(matchers);
const NotFound = defineFault("NotFound"), Gone = defineFault("Gone", { message: "NotFound" });
const make = (fields) => fault("a", { code: 1, status: 400, details: { id: 1 }, ...fields });
test("passes", () => {
  expect(make()).toEqual(
    make());
  expect(err(make({ cause: make() }))).toBeErr(make({ cause: make() }));
  for (const expected of [NotFound, NotFound(), expect.objectContaining({ kind: "NotFound" })]) {
    expect(NotFound()).toBeFault(expected);
    expect(err(NotFound())).toBeErr(expected);
    expect(Gone()).not.toBeFault(expected);
  }
  // Vitest's assertions return a Proxy that throws when a key that it lacks is read.
  for (const method of ["map", "thenFn", "onSuccess"]) expect(ok(1)[method]((n) => expect(n).toEqual(1)).ok).toBe(true);
  expect(() => expect(make()).not.toBeFault(404)).toThrow("expected a kind, a Fault or fields");
});
test("fails second", () => expect(fault("first")).toEqual(fault("second")));
test("fails other", () => expect(make({ cause: make() })).toEqual(fault("other", { cause: new Error("x") })));
test("fails 222", () => expect(ok(111)).toEqual(ok(222)));
test("fails wanted help", () => expect(err(make())).toBeErr(make({ helps: ["wanted help"] })));
test("fails RangeError", () => expect(make({ cause: new Error("x") })).toBeFault(make({ cause: new RangeError("x") })));`;

/** Jest's own `toEqual` compares only the messages of any two errors. */
const VITEST_SUITE = `test("fails Gone", () => expect(NotFound()).toEqual(Gone()));
test("fails 777", () => expect(make()).toEqual(make({ code: 777 })));
test("fails 404", () => expect(make()).toEqual(make({ status: 404 })));
test("fails 888", () => expect(make()).toEqual(make({ details: { id: 888 } })));`;

export function testRunner(name: "jest" | "vitest", node: () => string, packageFolder: () => string) {
  const { folder, write } = scratch();
  test(`${name} tells Faults and Results apart, and shows how they differ`, () => {
    // A copy, as a link would lead a test runner out of node_modules and into compiling the package.
    copyPackageInto(folder);
    symlinkSync(packageFolder(), join(folder, "node_modules", name));
    write("package.json", "{}");
    const names = "{ defineFault, err, fault, ok }";
    const suite = name === "jest" ? MATCHER_SUITE : `${MATCHER_SUITE}\n${VITEST_SUITE}`;
    if (name === "jest") {
      write("a.test.js", `const ${names} = require("faultline"), { matchers } = require("faultline/jest");\n${suite}`);
    } else {
      write(
        "a.test.mjs",
        `import { expect, test } from "vitest"; import ${names} from "faultline"; import { matchers } from "faultline/jest";\n${suite}`,
      );
    }
    const args =
      name === "jest" ? [join(packageFolder(), "bin/jest.js")] : [join(packageFolder(), "vitest.mjs"), "run"];
    const { stdout, stderr } = run(node(), args, { cwd: folder, env: { NO_COLOR: "1" } });

    const wanted = [...suite.matchAll(/test\("fails (.*?)"/g)].map(([, text]) => text);
    expect(stdout + stderr).toMatch(new RegExp(`Tests:? +${wanted.length} failed(,| \\|) 1 passed`));
    expect(stdout + stderr).not.toContain("TypeError");
    for (const text of wanted) expect(stdout + stderr).toMatch(new RegExp(`^ *(- |Expected).*${text}`, "m"));
  });
}
