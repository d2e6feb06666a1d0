import { cpSync } from "node:fs";
import { join } from "node:path";
import { output, ROOT } from "../support/process.js";
import { createProject, createSampleProject } from "./support.js";

const squeeze = (code: string) => code.replace(/\s+/g, "").replace(/,(?=[)}])/g, "");

/** What a person would have written, in `project`. */
const FORMS = [
  "const onlyAwaited = () => failed().andThen(double).mapErr(String)",
  "const asStep = (n: number) => failed().map(async () => n)",
  "await Promise.all([failed().andThen(double)])",
  "const handled = () => failed().orElse(errAsync).andThen(double)",
  "const unused: () => void = () => double(1).match({",
  "void double(2).match({",
  "await cache.get(key)?.or(0)",
  "from(load(n).toPromise())",
  "of(chain).pipe(",
  "result is Ok<number> => result.isOk()",
  "ok(1).andThen((n) => { if (n > 1) return ok(n); return ok(loose()); })",
  'ok("[1]").map((text) => JSON.parse(text))',
  "= wrap(loose(), String)",
  "wrap<number, string>(loose(), String)",
  'err<number, string>("wide")',
  "await wrap(after(1, 1), (error) => { throw error; })",
  "R extends Result<unknown, unknown> ? ValueOf<R> : never",
];
const FORMS_FROM_7 = [
  "find(n).onSuccess(wrapFn(makeLogger()))",
  "find(n).onSuccess(wrapFn(({ id }) => {",
  "find(n).onSuccess(({ id }) => void wrap(async () => {",
  'id > 1 ? ok(true as const) : err({ sort: "low" as const })',
];

describe.each([
  ["8", "neverthrow", ["before-8.ts", "only-7.ts"], FORMS_FROM_7],
  ["7.1", "neverthrow-7", ["newer.ts"], [...FORMS_FROM_7, "const chain = gen(async function* () {"]],
  ["6.0", "neverthrow-6", ["newer.ts", "from-7.ts", "only-7.ts"], ["orElse((text) => (text ? err(new Error(text))"]],
])("a project on neverthrow %s", (version, neverthrow, leftOut, forms) => {
  const project = createSampleProject(neverthrow, leftOut);
  const texts = () => project.names.map(project.read);
  const anys = () =>
    texts()
      .join()
      .match(/\bany\b/g);

  test("compiles and prints the same after the move, in the forms that a person would write", () => {
    const [before, anysBefore] = [project.printed(), anys()];
    expect(before.split("\n").length).toBeGreaterThan(85);

    expect(project.migrate("--write")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/and 1 warning\.[^]*Compiler errors: 0 before, 0 after\./),
      stderr: "",
    });
    expect(project.printed()).toBe(before);
    const moved = texts().join();
    expect(moved).not.toContain('"neverthrow"');
    expect(moved.match(/This comment stays/g)).toHaveLength(2);
    expect([...FORMS, ...forms].filter((form) => !squeeze(moved).includes(squeeze(form)))).toEqual([]);
    expect(anys()).toEqual(anysBefore);
  }, 120_000);

  if (version === "8")
    test("a second run changes nothing", () => {
      expect(project.migrate("--write").stdout).toContain("0 edits in 0 files, and 0 warnings.\n");
    }, 120_000);
});

describe("a project with a dependency on neverthrow", () => {
  const client = (name: string) => ({
    [`node_modules/${name}/package.json`]: '{ "type": "module", "exports": "./index.js" }',
    [`node_modules/${name}/index.js`]: `import { errAsync, ok, okAsync } from "neverthrow";
export const client = { get: (n) => (n ? okAsync(n) : errAsync("no")), last: ok(1) };
export const load = async () => ok(2);
export const describe = (result) => result.unwrapOr(0);
export const sum = (list, { extra }) => list[0].unwrapOr(0) + extra.unwrapOr(0);
export const run = (job) => job().unwrapOr(0);`,
    [`node_modules/${name}/index.d.ts`]: `import { Result, ResultAsync } from "neverthrow";
export interface Client { get(n: number): ResultAsync<number, string>; last?: Result<number, string> }
export declare const client: Required<Client>;
export declare function load(): Promise<Result<number, string>>;
export declare function describe(result: Result<number, string>): number;
export declare function sum(list: Result<number, string>[], more: { extra: Result<number, string> }): number;
export declare function run(job: () => ResultAsync<number, string>): Promise<number>;
export declare function listen(listener: (result: Result<number, string>) => void): void;
export declare function list(): Result<number, string>[];`,
  });

  test("converts each Result once, on its way in or out, whichever copy of neverthrow made it", () => {
    const project = createProject({
      ...client("own"),
      ...client("shared"),
      "main.ts": `import { ok, okAsync } from "neverthrow";
import * as own from "own";
import { type Client, client, describe, run, sum } from "shared";
declare const console: { log(...values: unknown[]): void };
const mocked = <T>(_fn: (n: number) => T) => ({ mockReturnValue: (value: T): unknown => value });
const fake: Client = { get() { return okAsync(5); } };
mocked(client.get).mockReturnValue(okAsync(6));
client.get(1);
const numbers: number[] = [
  await own.client.get(1).map((n) => n + 1).unwrapOr(0),
  await own.client.get(0).unwrapOr(-1),
  await own.load().then((result) => result.unwrapOr(0)),
  own.client.last.unwrapOr(0),
  describe(ok(3)),
  describe(client.last),
  await run(() => okAsync(4)),
  await fake.get(1).unwrapOr(0),
  sum([ok(2)], { extra: ok(4) }) + own.client["last"].unwrapOr(0),
];
own.client.get = (() => okAsync(7)) as unknown as typeof own.client.get;
console.log(...numbers, await own.client.get(1).unwrapOr(0));
`,
    });
    cpSync(join(ROOT, "node_modules/neverthrow-6"), join(project.folder, "node_modules/own/node_modules/neverthrow"), {
      recursive: true,
    });
    expect(project.migrate("--write").stdout).toContain("Compiler errors: 0 before, 0 after.");
    expect(project.read("main.ts")).toContain("await fromNeverthrow(own.client.get(1)).map((n) => n + 1).or(0)");
    expect(project.read("main.ts")).toContain("describe(client.last)");
    expect(project.read("main.ts")).toContain("\nclient.get(1);");
    const args = ["--import", require.resolve("tsx"), "main.ts"];
    expect(output(process.execPath, args, { cwd: project.folder })).toBe("2 -1 2 1 3 1 4 5 7 7\n");
  }, 120_000);

  test("what cannot be moved has a warning at its line", () => {
    const start = `import { Err, fromThrowable, Ok, ok, okAsync, Result, ResultAsync, safeTry } from "neverthrow";
import { type Client, client, list, listen } from "shared";
declare const chain: ResultAsync<number, string> | undefined, other: Client | undefined;
declare function retry(job: () => PromiseLike<unknown>): void;
declare const make: () => (n: number) => number;
declare function race(jobs: PromiseLike<unknown>[]): void;
declare const body: () => Generator<never, Result<1, 2>>, chains: ResultAsync<1, 2>[];
fromThrowable(JSON.parse);
type Mine<T> = Result<T, string>;`;
    const warned = [
      "type Pair<R> = R extends Result<infer V, infer E> ? [V, E] : never;",
      "type Text<R> = R extends Result<infer V extends string, unknown> ? V : never;",
      "type Aliased<R> = R extends Mine<infer V> ? V : never;",
      "type Lost<R> = R extends Ok<unknown, infer E> ? E : never;",
      "chain?.unwrapOr(Math.random()).then(String);",
      "let later = 1; chain?.unwrapOr(later).then(String);",
      "ok(1).map<number>(make());",
      "const generic = <T>(fn: () => T) => fromThrowable(fn);",
      "const load = () => okAsync(1); retry(load);",
      "race(chains);",
      "safeTry(body);",
      "safeTry(function* (): Generator<Err<never, 2>, Result<1, 2>> { return ok(1); });",
      "ok(1).safeUnwrap().next();",
      "listen((result) => result.unwrapOr(0));",
      "okAsync(1).andThen(client.get);",
      "list();",
      "const got = other?.get(1);",
      "const { last } = client;",
      "class Fake implements Client { get(): ResultAsync<number, string> { return okAsync(1); } }",
    ];
    const { stdout } = createProject({ ...client("shared"), "main.ts": [start, ...warned].join("\n") }).migrate();
    const lines = [start, ...warned].join("\n").split("\n");
    expect(lines.filter((_, index) => stdout.includes(`main.ts:${index + 1}:`))).toEqual(warned);
  }, 120_000);
});
