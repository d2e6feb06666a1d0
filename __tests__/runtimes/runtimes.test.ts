import { buildSync } from "esbuild";
import { copyFileSync, cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { lines } from "../support/formats.js";
import { installTarball, output, ROOT, run, scratch } from "../support/process.js";
import { CHROMIUM_FLAGS, chromiumPath, firefoxPath, jscPath, tool } from "./tools.js";

const { folder, write } = scratch();

const EXPECTED = {
  sum: 5,
  http: [[1], "Internal Server Error"],
  stack: "Fault: bare",
  places: [8, 9, 10, 12, 13, 13, 13, 13, 14, 14].map((line) => `program.mjs:${line}`),
  diagnostic: lines("error: later", "", "error: bad value", " --> f:1:5", "  |", "1 | 語 = 😀;", "  |      ^^ here"),
  isColoured: true,
  all: [true, false, false],
  trails: [
    [38, 41],
    [47, 50],
  ],
};

beforeAll(() => {
  installTarball(folder);
  for (const name of ["program.mjs", "server-program.mjs"]) copyFileSync(join(__dirname, name), join(folder, name));
  write("utf16.txt", Buffer.from("é\r\n", "utf16le"));
  write("windows-1252.txt", Buffer.from([0x80]));
}, 240_000);

/** The program with its imports bundled into one module beside it, as a bundler leaves them for these runtimes. */
function bundleImports() {
  const contents = ["faultline", "faultline/format", "faultline/json", "faultline/http"]
    .map((name) => `export * from "${name}";`)
    .join("");
  buildSync({
    stdin: { contents, resolveDir: folder },
    outfile: join(folder, "web/vendor.mjs"),
    bundle: true,
    minify: true,
    format: "esm",
  });
  write(
    "web/program.mjs",
    readFileSync(join(folder, "program.mjs"), "utf8").replace(/"faultline[^"]*"/g, '"./vendor.mjs"'),
  );
}

test.each<[string, () => string[]]>([
  ["Node", () => [process.execPath]],
  ["Bun", () => [tool(".bin/bun"), "--no-install"]],
  ["Deno", () => [tool(".bin/deno"), "run", "--allow-all", "--no-remote"]],
])("%s", (_name, command) => {
  const [program, ...args] = command();
  const env = { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  const { status, stdout, stderr } = run(program, [...args, "server-program.mjs"], {
    cwd: folder,
    input: "piped",
    env,
  });
  expect([status, stderr.replace("x".repeat(1e6), "…")]).toEqual([3, "error: …\n"]);
  expect(JSON.parse(stdout)).toEqual({
    ...EXPECTED,
    io: ["é\n", "€", "piped", "$(x)\n", "EISDIR", "missingProgram", "timeout", true],
  });
});

test("workerd", () => {
  bundleImports();
  write(
    "web/worker.mjs",
    'import { check } from "./program.mjs"; export default { async test() { console.log(JSON.stringify(await check())); } };',
  );
  const modules = ["worker", "program", "vendor"].map(
    (name) => `(name = "${name}.mjs", esModule = embed "${name}.mjs")`,
  );
  const config = write(
    "web/config.capnp",
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (modules = [${modules}], compatibilityDate = "2024-01-01"))]);`,
  );
  const { status, stdout, stderr } = run(tool(".bin/workerd"), ["test", config]);
  expect([status, JSON.parse(/\{"sum".*\}/.exec(stdout + stderr)?.[0] ?? JSON.stringify(stderr))]).toEqual([
    0,
    EXPECTED,
  ]);
});

/** Runs `code` beside a `page` of Chromium that has the test's server open, and gives the JSON that it prints. */
function driveChromium(code: string) {
  bundleImports();
  const driver = write(
    "drive.cjs",
    `const server = require("node:http").createServer(({ url }, response) => {
      if (!/^\\/\\w+\\.mjs$/.test(url)) return response.end("<!doctype html>");
      response.writeHead(200, { "content-type": "text/javascript" }).end(require("node:fs").readFileSync("web" + url));
    });
    server.listen(0, "127.0.0.1", async () => {
      const args = ${JSON.stringify(CHROMIUM_FLAGS)};
      const browser = await require(process.argv[2]).chromium.launch({ executablePath: process.argv[3], args });
      const page = await browser.newPage();
      await page.goto("http://127.0.0.1:" + server.address().port);
      ${code}
      await browser.close();
      server.close();
    });`,
  );
  return JSON.parse(output(process.execPath, [driver, tool("playwright-core"), chromiumPath()], { cwd: folder }));
}

test("Chromium", () => {
  const code = `console.log(JSON.stringify(await page.evaluate('import("./program.mjs").then(({ check }) => check())')));`;
  expect(driveChromium(code)).toEqual(EXPECTED);
});

test("Chromium's DevTools get the frames of a logged or uncaught Fault, as they do a native Error's", () => {
  write(
    "web/logs.mjs",
    lines(
      'import { fault, wrap } from "./vendor.mjs";',
      'function native() { console.log(new Error("native")); }',
      'function logged() { console.log(fault("logged")); }',
      'async function waited() { console.log((await wrap(Promise.reject("no"))).error); }',
      'function uncaught() { throw fault("uncaught"); }',
      "native(); logged(); await waited(); setTimeout(uncaught);",
    ),
  );
  const descriptions = driveChromium(`
    const devtools = await page.context().newCDPSession(page);
    await devtools.send("Runtime.enable");
    const seen = [];
    devtools.on("Runtime.consoleAPICalled", ({ args }) => seen.push(args[0].description));
    const thrown = new Promise((resolve) => devtools.on("Runtime.exceptionThrown", resolve));
    await page.evaluate('import("./logs.mjs").then(() => {})');
    const { exceptionDetails } = await thrown;
    console.log(JSON.stringify([...seen, exceptionDetails.exception.description]));`);
  expect(
    descriptions.map((text) => /\n {4}at (\w+) \(http:.*\/logs\.mjs:(\d):\d+\)/.exec(text)?.slice(1).join()),
  ).toEqual(["native,2", "logged,3", "waited,4", "uncaught,5"]);
});

/** What Firefox's DevTools console shows once `module` has logged `count` messages. */
function firefoxConsole(module: string, count: number): { text: string; frames: string[]; link: string }[] {
  bundleImports();
  const args = [join(__dirname, "firefox.mjs"), firefoxPath(), module, String(count)];
  return JSON.parse(output(process.execPath, args, { cwd: folder }));
}

test("Firefox", () => {
  write("web/main.mjs", 'import { check } from "./program.mjs"; console.log(JSON.stringify(await check()));');
  expect(firefoxConsole("main.mjs", 1).map(({ text }) => JSON.parse(text))).toEqual([EXPECTED]);
});

test("Firefox's console links to the frames of a logged or uncaught Fault, as it does for a native Error", () => {
  write(
    "web/errors.mjs",
    lines(
      'import { err, fault, wrap } from "./vendor.mjs";',
      'function native() { console.error(new Error("native")); }',
      'function logged() { console.error(fault("logged")); }',
      'function layered() { console.error(err(fault("inner")).context("outer").error); }',
      'async function waited() { console.error((await wrap(Promise.reject(new Error("no")))).error); }',
      'function uncaughtNative() { throw new Error("uncaught"); }',
      'function uncaught() { throw fault("uncaught"); }',
      "native(); logged(); layered(); await waited(); setTimeout(uncaughtNative); setTimeout(uncaught);",
    ),
  );
  const messages = firefoxConsole("errors.mjs", 6);
  expect(messages.map(({ frames }) => frames[0]?.replace(/http:.*\//, ""))).toEqual(
    ["native", "logged", "layered", "waited", "uncaughtNative", "uncaught"].map(
      (name, index) => `${name} errors.mjs:${index + 2}`,
    ),
  );
  for (const { link } of messages) expect(link).toMatch(/^(errors|vendor)\.mjs:\d+:\d+$/);
});

/** Runs a module in JavaScriptCore's shell, and gives the JSON that it prints. */
function runInJsc(code: string) {
  bundleImports();
  return JSON.parse(output(jscPath(), ["-m", write("web/shell.mjs", code)]));
}

test("JavaScriptCore, whose shell has no Response", () => {
  const found = runInJsc('import { check } from "./program.mjs"; print(JSON.stringify(await check()));');
  expect(found).toEqual({ ...EXPECTED, http: undefined });
});

test("JavaScriptCore locates a context that is a tail call in the caller, as the docs say", () => {
  const code = lines(
    'import { err } from "./vendor.mjs";',
    'function tail() { return err("no").context("tail"); }',
    'function kept() { const result = err("no").context("kept"); return result; }',
    "print(JSON.stringify([tail().error.location.line, kept().error.location.line]));",
  );
  expect(runInJsc(code)).toEqual([4, 3]);
});

// The preset keeps classes for Hermes, and rewrites them in its default profile.
test.each([
  ["development", "hermes-stable"],
  ["production", "default"],
])("a Metro build for %s, with React Native's Promise and its preset's %s profile", (mode, profile) => {
  cpSync(join(ROOT, "node_modules/promise"), join(folder, "node_modules/promise"), { recursive: true });
  write(
    "app.js",
    `globalThis.Promise = require("promise/setimmediate/es6-extensions");
    require("./program.mjs").check().then(JSON.stringify).then(console.log, console.log);`,
  );
  output(tool("node/bin/node"), [join(__dirname, "metro.cjs"), tool("."), mode, profile], { cwd: folder });
  const printed = output(process.execPath, ["--enable-source-maps", "bundle.js"], { cwd: folder, timeout: 30_000 });
  expect(JSON.parse(printed)).toEqual(EXPECTED);
});
