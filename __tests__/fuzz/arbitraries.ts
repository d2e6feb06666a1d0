import fc from "fast-check";
import { defineFault, fault, propagate, source, span } from "faultline";
import { AWKWARD } from "../support/hard-values.js";

const AWKWARD_UNITS = [
  "a",
  "b",
  " ",
  "\n",
  "\n",
  "\r\n",
  "\r",
  "\t",
  "語",
  "😀",
  "e\u0301",
  "👩\u200d💻",
  "\x1b",
  "\u202e",
  "\ufeff",
  "\ud83d",
  "{",
  "}",
  "//",
  "%",
  "$&",
  "::",
];

/** Short text that is rich in line breaks, wide characters and controls. */
export const anyText = fc.oneof(
  fc.string({ unit: fc.constantFrom(...AWKWARD_UNITS), maxLength: 40, size: "medium" }),
  fc.string({ unit: "binary" }),
);

/** Source text, some of it with very long lines or very many. */
export const anySourceText = fc
  .array(fc.tuple(anyText, fc.constantFrom(1, 1, 1, 1, 12, 300)), { maxLength: 6 })
  .map((parts) => parts.map(([text, times]) => text.repeat(times)).join(""));

const anything = fc.anything({
  withBigInt: true,
  withBoxedValues: true,
  withDate: true,
  withMap: true,
  withNullPrototype: true,
  withSet: true,
  withSparseArray: true,
  withTypedArray: true,
  key: fc.oneof(anyText, fc.constantFrom("message", "cause", "errors", "name", "stack", "code", "toJSON", "__proto__")),
  maxDepth: 3,
});

/** Any value at all, in a box so that fast-check does not have to read it. */
export const anyValue = fc.oneof(
  anything.map((value) => () => value),
  anyText.map((text) => () => text),
  fc.constantFrom(...Object.values(AWKWARD).map(([make]) => make)),
  fc.tuple(anyText, anything).map(
    ([message, cause]) =>
      () =>
        new TypeError(message, { cause }),
  ),
);

const share = fc.double({ min: -0.1, max: 1.1, noNaN: true });
const uniform = fc.integer({ min: -5, max: 105 }).map((percent) => percent / 100);

/** Labels over one or two sources, with ends anywhere in them or outside. */
export const anyLabels = fc
  .tuple(
    fc.array(fc.tuple(anySourceText, anyText), { minLength: 1, maxLength: 2 }),
    fc.array(
      fc.record({
        file: fc.nat(1),
        from: uniform,
        to: fc.oneof(uniform, share),
        isShort: fc.boolean(),
        text: fc.option(anyText, { nil: undefined }),
        primary: fc.boolean(),
      }),
      { maxLength: 6 },
    ),
  )
  .map(([files, labels]) => {
    const sources = files.map(([text, name]) => source(text, name));
    return labels.map(({ file, from, to, isShort, text, primary }) => {
      const within = sources[file % sources.length];
      const start = from * within.text.length;
      return { span: span(within, start, isShort ? start + to * 8 : to * within.text.length), text, primary };
    });
  });

const anyInit = fc.record(
  {
    message: anyText,
    reason: anyText,
    op: anyText,
    category: anyText,
    url: anyText,
    code: fc.oneof(anyText, fc.double()),
    status: fc.integer({ min: 0, max: 700 }),
    severity: fc.constantFrom("error", "warning", "info"),
    trace: fc.boolean(),
    helps: fc.array(anyText, { maxLength: 2 }),
    labels: anyLabels,
    fixes: anyLabels.map((labels) => [
      { message: "mend it", edits: labels.slice(0, 2).map(({ span, text = "" }) => ({ span, text })) },
    ]),
    publicMessage: anyText,
    notes: anyLabels.map((labels) => labels.slice(0, 2).map(({ span, text }) => (text ? { span, text } : "plain"))),
    details: fc.dictionary(anyText, anything, { maxKeys: 3 }),
    related: fc.array(anyValue, { maxLength: 2 }).map((makers) => makers.map((make) => make())),
  },
  { requiredKeys: [] },
);

const Custom = defineFault("Custom");

/** A chain of Faults with any fields, over any root cause. */
export const anyFault = fc
  .tuple(fc.option(anyValue), fc.boolean(), anyInit, fc.array(anyInit, { maxLength: 3 }))
  .map(([cause, isCustom, first, rest]) => {
    const init = { ...first, ...(cause && { cause: cause() }) };
    return rest.reduce(
      (e, next) => propagate(e, next),
      isCustom ? Custom({}, init) : fault(first.message ?? "root", init),
    );
  });
