import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { PAGES } from "../docs/examples.js";
import { bin, installTarball, output, ROOT, run, scratch } from "../support/process.js";

const { folder, write } = scratch();
const node = (...args: string[]) => run(process.execPath, args, { cwd: folder });
let tarball: string;

beforeAll(() => void (tarball = installTarball(folder)), 240_000);

const MAIN_JOB = `main(() => readSource(process.argv[2]).then(parseJson).onSuccess((value) => console.log(value.name)).context("cannot load"));`;

test.each([
  ["job.mjs", 'import { parseJson } from "faultline/json"; import { main, readSource } from "faultline/node";'],
  [
    "job.cjs",
    'const { parseJson } = require("faultline/json"); const { main, readSource } = require("faultline/node");',
  ],
])("the installed package runs the main job from %s", (name, imports) => {
  write(name, `${imports}\n${MAIN_JOB}`);
  write("good.json", '{"name": "fine"}');
  write("bad.json", '{"name": 1,}');
  expect(node(name, "good.json")).toEqual({ status: 0, stdout: "fine\n", stderr: "" });
  const { status, stderr } = node(name, "bad.json");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error: cannot load\n\nerror: trailing comma\n --> bad.json:1:11\n/);
  expect(stderr).not.toContain(name);
});

test("installing it installs no peer, and ships the bundled libraries' licences", () => {
  expect(
    readdirSync(join(folder, "node_modules")).filter((name) =>
      /neverthrow|fp-ts|yaml|opentelemetry|eslint|jest|typescript/.test(name),
    ),
  ).toEqual([]);
  expect(readFileSync(join(folder, "node_modules/faultline/dist/THIRD-PARTY-LICENSES.txt"), "utf8")).toMatch(
    /picocolors[^]*signal-exit[^]*string-width/,
  );
  expect(existsSync(join(folder, "node_modules/faultline/src"))).toBe(false);
});

test("every entry loads from import and from require", () => {
  const entries = Object.keys(JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).exports).filter(
    (entry) => entry !== "./package.json",
  );
  const code = `for (const entry of ${JSON.stringify(entries)}) {
    const name = "faultline" + entry.slice(1);
    import(name).then((esm) => console.log(Object.keys(esm.default ?? esm).sort().join() === Object.keys(require(name)).sort().join()));
  }`;
  expect(output(process.execPath, ["-e", code])).toBe("true\n".repeat(entries.length));
});

test("publint and attw find nothing", () => {
  expect(output(bin("publint"), ["run", tarball, "--strict"])).toContain("All good");
  expect(output(bin("attw"), [tarball, "--format", "ascii"])).toContain("No problems found");
}, 240_000);

test("the manual is in the package, and its links and the hovers' lead to files there", () => {
  const root = join(folder, "node_modules/faultline");
  const linksIn = (file: string, pattern: RegExp, base: string) =>
    [...readFileSync(join(root, file), "utf8").matchAll(pattern)].map(([, target]) => join(root, base, target));
  const links = [
    ...PAGES.flatMap((page) => linksIn(page, /\]\((?!https:|#)([^)#]*)/g, dirname(page))),
    ...readdirSync(join(root, "dist")).flatMap((name) => linksIn(`dist/${name}`, /@see faultline\/(\S+)/g, ".")),
  ];
  expect(links.length).toBeGreaterThan(100);
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});

test("the installed command runs", () => {
  expect(output(join(folder, "node_modules/.bin/faultline"), ["--help"])).toContain("Usage: npx faultline migrate");
});

describe("beside other versions of its peers", () => {
  const { folder: cwd, write } = scratch();

  beforeAll(() => {
    // npm reads only the version of these, and the real compiler is a large download.
    const versions = {
      typescript: "6.0.0-beta",
      neverthrow: "5.1.0",
      "fp-ts": "2.12.0",
      "@opentelemetry/api": "1.0.0",
    };
    const folders = Object.entries(versions).map(([name, version]) =>
      dirname(write(`peers/${name}/package.json`, JSON.stringify({ name, version }))),
    );
    write("package.json", "{}");
    const peers = [...folders, "yaml@1", "yaml-2.2@npm:yaml@2.2"];
    output("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", tarball, ...peers], { cwd });
  }, 240_000);

  test("it installs, and faultline/yaml says which `yaml` it needs", () => {
    const code = `for (const { parseYaml } of [await import("faultline/yaml"), require("faultline/yaml")])
      try { parseYaml("a: 1"); } catch (e) { console.log(e.message); }`;
    const said = () => output(process.execPath, ["-e", `(async () => { ${code} })()`], { cwd });
    const advice = "faultline/yaml needs version 2.3 or later of the `yaml` package: run npm install yaml@2\n";
    expect(said()).toBe(advice.repeat(2));
    rmSync(join(cwd, "node_modules/yaml"), { recursive: true });
    renameSync(join(cwd, "node_modules/yaml-2.2"), join(cwd, "node_modules/yaml"));
    expect(said()).toBe(advice.repeat(2));
  });
});
