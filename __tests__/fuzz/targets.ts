// The properties that `npm test` checks with a fixed seed, and `npm run fuzz` with fresh ones.
import fc from "fast-check";
import { deserialize, fault, isFault, reviveResult, serialize, source, span, wrap } from "faultline";
import { formatDiagnostic, formatJson, formatSnippet } from "faultline/format";
import { parseJson } from "faultline/json";
import assert from "node:assert/strict";
import { stripVTControlCharacters } from "node:util";
import { everyOutput, TEXT_FORMATS, UNSAFE } from "../support/formats.js";
import { placesFor } from "../support/hard-values.js";
import { anyFault, anyLabels, anySourceText, anyText, anyValue } from "./arbitraries.js";
import { anyProgram, runChain, runModel } from "./model.js";

const sameJson = (actual, expected) => assert.equal(JSON.stringify(actual), JSON.stringify(expected));

function checkPrints(e: unknown) {
  const outputs = everyOutput(e);
  for (const name of [...Object.keys(TEXT_FORMATS), "json", "github"]) assert.doesNotMatch(outputs[name], UNSAFE, name);
  for (const name of ["flat", "json"]) assert.doesNotMatch(outputs[name], /\n/, name);
  // A list with no error in it has nothing to annotate.
  const commands =
    outputs.github === "" && Array.isArray(e) && e.flat(20).length === 0 ? [] : outputs.github.split("\n");
  for (const line of commands) assert.match(line, /^::(error|warning|notice)[ :]/);
  sameJson(everyOutput(deserialize(outputs.json).must()), outputs);
}

const values = fc.property(anyValue, anyFault, (make, e) =>
  [...Object.values(placesFor(make())), e].forEach(checkPrints),
);

const drawing = fc.property(
  anyLabels,
  fc.constantFrom(0, 10, 40, 140),
  anySourceText,
  fc.nat(),
  (labels, width, text, cut) => {
    const e = fault("bad", { labels, trace: false });
    for (const print of [formatDiagnostic, formatSnippet]) {
      const plain = print(e, { width });
      assert.doesNotMatch(plain, UNSAFE);
      assert.equal(stripVTControlCharacters(print(e, { width, color: true })), plain);
      assert.equal(print(deserialize(formatJson(e)).must(), { width }), plain);
    }
    // The carets stand under what they mark, wherever it is and however the line is cut.
    const before = text.replace(/[^\n -~]/g, "-").slice(0, cut % (text.length + 1));
    const marked = span(source(`${before}@@@${text.replace(/[^\n -~]/g, "-")}`), before.length, before.length + 3);
    const [code, carets] = formatDiagnostic(fault("bad", { labels: [{ span: marked, primary: true }] }), { width })
      .split("\n")
      .slice(3);
    assert.equal(code.slice(carets.indexOf("^"), carets.length), "@@@");
  },
);

/** A stored Fault with one of its parts replaced, which gets much further into the reader than random JSON. */
const spoiled = fc
  .tuple(anyFault, fc.nat(), fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.nat(9), fc.nat(2 ** 31 - 1), anyText))
  .map(([e, pick, value]) => {
    const data = serialize(e);
    const slots: [any, string][] = [];
    JSON.stringify(data, function (key, held) {
      if (key) slots.push([this, key]);
      return held;
    });
    const [owner, key] = slots[pick % slots.length];
    Object.defineProperty(owner, key, { value });
    return data;
  });

const wire = fc.property(fc.oneof(fc.jsonValue(), spoiled, spoiled, spoiled), (data) => {
  const result = deserialize(data);
  assert.ok(result.ok ? isFault(result.value) : isFault(result.error, "Invalid"));
  assert.doesNotMatch(result.error?.message ?? "", /reading the data threw/);
  checkPrints(result.value ?? result.error);
  checkPrints(fault("outer", { cause: result.value }));
  assert.equal(typeof reviveResult({ ok: false, error: data }).ok, "boolean");
});

const TOKENS = [
  "{",
  "}",
  "[",
  "]",
  ",",
  ":",
  '"',
  '"a"',
  "\\",
  "\\u00e9",
  "0",
  "1",
  "-",
  ".",
  "e",
  "+",
  "true",
  "null",
  " ",
  "\n",
  "\t",
  "\ufeff",
  "/",
  "/*",
  "*/",
  "//",
  "'",
  "\0",
];
const token = fc.constantFrom(...TOKENS);
const edited = fc.tuple(fc.json(), fc.nat(), fc.nat(2), fc.option(token)).map(([text, at, cut, added]) => {
  const index = at % (text.length + 1);
  return text.slice(0, index) + (added ?? "") + text.slice(index + cut);
});

const json = fc.property(fc.oneof(anyText, fc.json(), edited, edited, fc.string({ unit: token })), (text) => {
  const expected = wrap(() => JSON.parse(text.replace(/^\ufeff/, "")));
  const result = parseJson(text);
  const lenient = parseJson(text, undefined, { comments: true });
  sameJson([result.ok, result.value], [expected.ok, expected.value]);
  if (result.ok) {
    // The comment makes the engine refuse the text, so that our own reader has to accept it.
    sameJson(parseJson(`${text}//`, undefined, { comments: true }), result);
    sameJson(lenient, result);
  } else {
    assert.match(formatDiagnostic(result.error), /\^/);
    assert.ok(lenient.ok || isFault(lenient.error, "Syntax"));
  }
});

const chain = fc.asyncProperty(anyProgram, async (program) =>
  sameJson(await runChain(program), await runModel(program)),
);

export const TARGETS = { values, drawing, wire, json, chain };
