// Jest's transformer. esbuild does it in a fraction of the time that ts-jest takes.
const { transformSync } = require("esbuild");

exports.process = (code, sourcefile) =>
  transformSync(code, {
    sourcefile,
    loader: "ts",
    format: "cjs",
    banner: '"use strict";',
    target: "node20",
    sourcemap: "both",
    supported: { "dynamic-import": false },
  });
