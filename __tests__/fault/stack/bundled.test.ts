import { buildSync } from "esbuild";
import { join } from "node:path";
import webpack from "webpack";
import { output, scratch } from "../../support/process.js";

const { folder, write } = scratch(["faultline"]);

// Each Fault is made on the same line as a native Error, which says what V8 takes that line to be.
const PROGRAM = `import { err, fault, ok, toFault, wrap } from "faultline";
const routes = {
  "GET /users": () => [fault("x"), new Error()],
  "list (all)": () => [err("x").context("y").error, new Error()],
  "a (/b": () => [wrap(() => JSON.parse("{")).error, new Error()],
  mapped: () => [ok(1).then(() => err("x")).mapErr(toFault).error, new Error()],
};
console.log(JSON.stringify(Object.keys(routes).map((name) => {
  const [{ location, frames }, control] = routes[name]();
  return [control.stack.split("\\n")[1].includes(location.file + ":" + location.line + ":"), location.fn.endsWith(name), frames.some(({ file }) => /faultline\\.shared/.test(file))];
})));`;
const expectTrueLocations = (...args: string[]) =>
  expect(JSON.parse(output(process.execPath, args))).toEqual(new Array(4).fill([true, true, false]));

test.each(["main.mjs", "faultline.test.mjs", "a(b)/main.mjs"])("a location is the user's own line in %s", (name) => {
  expectTrueLocations(write(name, PROGRAM));
});

test("and in an esbuild bundle", () => {
  const outfile = join(folder, "out/esbuild (copy).cjs");
  buildSync({ entryPoints: [write("entry.mjs", PROGRAM)], outfile, bundle: true, platform: "node" });
  expectTrueLocations(outfile);
});

test.each(["eval", "eval-source-map", false] as const)(
  "and in a webpack bundle in development mode, with devtool %s",
  async (devtool) => {
    const bundle = { path: join(folder, "out"), filename: "webpack.cjs" };
    await new Promise((resolve) =>
      webpack(
        { mode: "development", devtool, target: "node", entry: write("entry.mjs", PROGRAM), output: bundle },
        resolve,
      ),
    );
    expectTrueLocations(join(bundle.path, bundle.filename));
  },
);
