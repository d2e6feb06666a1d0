import { join } from "node:path";
import { output, scratch, script } from "../../support/process.js";

const { folder, write } = scratch(["faultline"]);

test("a Fault that is made after a wait knows each function that was waiting, once", () => {
  const report = JSON.parse(output(process.execPath, [join(__dirname, "awaiters.mjs")]));
  const names = "repo service handler";
  const known = { frames: names, stored: names, printed: [true, true, true], file: "awaiters.mjs" };
  expect(Object.keys(report)).toHaveLength(90);
  expect(report).toEqual(Object.fromEntries(Object.keys(report).map((name) => [name, known])));
});

test("a location prefers the program's files, and a library still gets its own line", () => {
  write(
    "node_modules/driver/index.mjs",
    "export async function query() { await new Promise(setImmediate); throw new Error('down'); }",
  );
  write(
    "node_modules/@acme/tool/index.mjs",
    `import { fault, wrap } from "faultline";
    import { query } from "../../driver/index.mjs";
    export function refuse() { return fault("refused"); }
    export async function load() { return [await wrap(query)]; }
    export function runAlone() { setTimeout(async () => console.log((await load())[0].error.location.fn)); }`,
  );
  const program = write(
    "main.mjs",
    `import { wrap } from "faultline";
    import { formatLocated } from "faultline/format";
    import { query } from "./node_modules/driver/index.mjs";
    import { refuse, runAlone } from "./node_modules/@acme/tool/index.mjs";
    async function own() { await 0; throw new Error("down"); }
    async function repo(work) { return (await wrap(work)).error; }
    const failed = await repo(query);
    console.log(failed.location.fn, failed.frames[0].fn, (await repo(own)).location.fn, refuse().location.fn);
    console.log(failed.stack.split("\\n")[1].trim().split(" ")[1], formatLocated(failed.cause).includes("main.mjs"));
    runAlone();`,
  );
  expect(output(process.execPath, [program], { cwd: folder })).toBe("repo query own refuse\nrepo true\nload\n");
});

test("recursion keeps a frame for each level, and trace: false records none", () => {
  const { stdout } = script(`
    const failing = () => wrap(new Promise((_, reject) => setTimeout(reject, 1, "no")), String);
    async function down(n, init) { return n ? await down(n - 1, init) : [await failing().context(init)]; }
    for (const init of ["traced", { trace: false }])
      console.log((await down(2, init))[0].error.frames.filter(({ fn }) => fn === "down").length);`);
  expect(stdout).toBe("3\n0\n");
});

test("a function that calls on one line and waits on another has one frame, and its namesakes keep theirs", () => {
  write("other.mjs", `export async function load(next) { return await next(); }`);
  // An error that is thrown under `later` does not know who is waiting, so those frames come from the Fault.
  const program = write(
    "frames.mjs",
    `import { wrap } from "faultline";
    import { load as loadOther } from "./other.mjs";
    const query = async function load() { throw new Error("down"); };
    async function load() {
      const chain = wrap(query);
      return [await chain];
    }
    const later = (next) => new Promise((resolve) => setImmediate(function tick() { next().then(resolve); }));
    const text = ({ file, fn, line }) => (file.endsWith(".mjs") ? [file.split("/").at(-1), fn, line].join(":") : []);
    const print = ([{ error }]) => console.log(error.frames.flatMap(text).join(" "));
    print(await loadOther(() => later(load)));
    print(await later(
      async () => [await wrap(
        async () => { throw new Error("down"); })]));`,
  );
  expect(output(process.execPath, [program], { cwd: folder }).split("\n")).toEqual([
    "frames.mjs:load:3 frames.mjs:load:5 frames.mjs:Immediate.tick:8 other.mjs:load:1 frames.mjs::11",
    "frames.mjs::14 frames.mjs::13 frames.mjs:Immediate.tick:8 frames.mjs::12",
    "",
  ]);
});
