import { buildSync } from "esbuild";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { ROOT } from "../support/process.js";

/** The core's size, rounded up, so that it cannot grow unseen. */
const MOST_GZIPPED_BYTES = 16_000;

function bundle(contents: string) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    minify: true,
    platform: "browser",
    write: false,
  });
  return outputFiles[0].text;
}

const CORE = bundle(`import { err, fault, ok, wrap } from "faultline";
  globalThis.result = wrap(() => 1).then((n) => (n > 1 ? ok(n) : err(fault("small")))).context("outer");`);

test("a browser bundle of the core stays within its size", () => {
  expect(gzipSync(CORE, { level: 9 }).length).toBeLessThanOrEqual(MOST_GZIPPED_BYTES);
});

test("it holds no formatter, width table, JSON parser, line index, wire reader or integration", () => {
  const everything =
    bundle(`import * as a from "faultline"; import * as b from "faultline/format"; import * as c from "faultline/json";
    import * as d from "faultline/jest"; import * as e from "faultline/fp-ts"; import * as f from "faultline/http"; globalThis.all = [a, b, c, d, e, f];`);
  for (const mark of [
    "-->",
    "Segmenter",
    "trailing comma",
    "Uint32Array",
    "must be a list",
    "concurrency",
    "toBeOk",
    "Internal Server Error",
    "retry-after",
    "unknown key",
    "db.transaction",
    "_tag",
  ]) {
    expect([mark, everything.includes(mark), CORE.includes(mark)]).toEqual([mark, true, false]);
  }
});

test("it runs where there is no Node, and so does colour", () => {
  expect(runInNewContext(`${CORE}; JSON.stringify(result.error.toJSON().chain.map((link) => link.message))`)).toBe(
    '["outer","small"]',
  );
  const coloured = bundle(
    'import { formatBrief } from "faultline/format"; globalThis.text = formatBrief("x", { color: true });',
  );
  expect(runInNewContext(`${coloured}; text`, { TextEncoder })).toContain("\x1b[31m");
});
