import { at, fault, note, noteAt, propagate, relate, serialize, source, span, wrap } from "faultline";
import * as format from "faultline/format";
import { stripVTControlCharacters } from "node:util";
import { lines, TEXT_FORMATS } from "../../support/formats.js";

const root = "/app";
const inMain = { fn: "main", file: "/app/src/main.ts", line: 23, column: 3 };
const inLoad = { fn: "loadConfig", file: "/app/src/config.ts", line: 12, column: 9 };
const thrown = (message, ...frames) =>
  Object.assign(new Error(message), { stack: lines(`Error: ${message}`, ...frames.map((frame) => `    at ${frame}`)) });
const missing = thrown("no such file", "readConfig (/app/src/config.ts:12:9)", "main (/app/src/main.ts:23:3)");
const config = fault("cannot load the config", {
  op: "ReadConfig",
  category: "IO_ERROR",
  details: { path: "/etc/app.cfg" },
  cause: missing,
  location: inLoad,
});
const start = fault("cannot start", { location: inMain, cause: propagate(missing, { location: inLoad }) });

describe("formatDiagnostic", () => {
  test("draws a block for each message", () => {
    const e = fault("top", {
      code: 404,
      reason: "one\ntwo",
      notes: ["a\nb"],
      helps: ["c"],
      cause: fault("bottom", { cause: new Error("disk") }),
    });
    expect(format.formatDiagnostic(e)).toBe(
      lines(
        "error[E0404]: top",
        "  --> one",
        "   | two",
        "   = note: a",
        "           b",
        "   = help: c",
        "",
        "error: bottom",
        "  --> disk",
      ),
    );
  });

  test("no order of links hides a message, a reason or a label", () => {
    const labels = (text) => [{ span: span(source("abc"), 1), text }];
    const makers = [
      (text, cause) => fault(text, { cause }),
      (text, cause) => new Error(text, { cause }),
      (text, cause) => fault("", { cause, reason: text }),
      (text, cause) => fault("", { cause, labels: labels(text) }),
    ];
    const texts = ["first", "second", "third", "fourth"];
    const chains = texts.reduce<unknown[]>(
      (causes, text) => causes.flatMap((cause) => makers.map((make) => make(text, cause))),
      [undefined],
    );
    const printed = chains.map((e) => format.formatDiagnostic(e));
    expect(printed).toHaveLength(256);
    expect(printed.filter((output) => !texts.every((text) => output.includes(text)))).toEqual([]);
  });

  test("a link without a message adds to its neighbour's block", () => {
    const inner = propagate(new TypeError("disk"), { notes: ["below"] });
    const e = propagate(fault("middle", { cause: inner, severity: "warning" }), { code: 7, helps: ["above"] });
    expect(format.formatDiagnostic(e)).toBe(
      lines("warning[W0007]: middle", "  --> TypeError: disk", "   = note: below", "   = help: above"),
    );
  });

  test("no cause is lost behind a reason or another foreign error", () => {
    const cause = new Error("fetch failed", { cause: Object.assign(new Error("refused"), { code: "ECONNREFUSED" }) });
    expect(format.formatDiagnostic(fault("top", { cause }))).toBe(
      lines("error: top", "  --> fetch failed", "", "error[ECONNREFUSED]: refused"),
    );
    expect(format.formatDiagnostic(fault("top", { reason: "why", cause: "disk" }))).toBe(
      lines("error: top", "  --> why", "", "error: disk"),
    );
    expect(
      format.formatDiagnostic(
        wrap(() => {
          throw "disk";
        }).error,
      ),
    ).toBe("error: disk");
  });

  test("related errors follow the chain", () => {
    const e = relate(
      fault("top", { cause: fault("bottom") }),
      fault("aside", { severity: "info", url: "https://example.com" }),
      "text",
    );
    expect(format.formatDiagnostic(e)).toBe(
      lines("error: top", "", "error: bottom", "", "info: aside", "   = see: https://example.com", "", "error: text"),
    );
  });

  test("details and trace add those", () => {
    expect(format.formatDiagnostic(config, { details: true, trace: true, root })).toBe(
      lines(
        "error: cannot load the config",
        "  --> no such file",
        "   = op: ReadConfig",
        "   = category: IO_ERROR",
        "   = path: /etc/app.cfg",
        "   = at: loadConfig (src/config.ts:12:9)",
        "",
        "Stack",
        "  readConfig()",
        "    src/config.ts:12",
        "  main()",
        "    src/main.ts:23",
      ),
    );
  });
});

describe("formatSnippet", () => {
  const file = source(lines("function foo(a) {", "}", "", "", "", "  foo(true,", "      42)", "done"));

  test("shows a range's whole lines", () => {
    const e = at(fault("too many arguments"), span(file, { line: 6, column: 7 }, { line: 7, column: 9 }));
    expect(
      format.formatSnippet(note(noteAt(e, span(file, { line: 1, column: 10 }), "takes one"), "see the manual")),
    ).toBe(
      lines(
        "Error: too many arguments (at <dummy>:6:7)",
        "  Note: takes one (at <dummy>:1:10)",
        "  Note: see the manual",
        "",
        ">   foo(true,",
        ">       42)",
      ),
    );
  });

  test("shows a position's line, and does without a span", () => {
    expect(format.formatSnippet(at(fault("here"), span(file, { line: 8, column: 2 })))).toBe(
      "Error: here (at <dummy>:8:2)\n\n> done",
    );
    expect(format.formatSnippet(at(fault("line"), span(file, 0, 18)))).toBe(
      "Error: line (at <dummy>:1:1)\n\n> function foo(a) {",
    );
    expect(format.formatSnippet(config)).toBe("Error: cannot load the config\n  Cause: no such file");
  });

  test("folds a huge span", () => {
    const long = source("x\n".repeat(5000));
    expect(format.formatSnippet(at(fault("all"), span(long, 0, 9999)))).toBe(
      lines("Error: all (at <dummy>:1:1)", "", "> x", "> x", "> x", "> x", "... 4994 more lines", "> x", "> x"),
    );
  });
});

test("formatTable", () => {
  const table = lines(
    "Op       ReadConfig,",
    "Message  cannot load the config,",
    "Err      no such file,",
    "path     /etc/app.cfg,",
    "Category IO_ERROR,",
  );
  expect(format.formatTable(config, { root })).toBe(
    lines(table, "", "Stack", "  readConfig()", "    src/config.ts:12", "  main()", "    src/main.ts:23"),
  );
  expect(format.formatTable(config, { trace: false })).toBe(table);
  expect(format.formatTable(fault("a\nb", { details: { 設定設定: 1, none: "" }, trace: false }))).toBe(
    "Message  a\n         b,\n設定設定 1,",
  );
});

test("formatTrace", () => {
  expect(format.formatTrace(start, { root })).toBe(
    lines(
      "main       src/main.ts:23   cannot start",
      "loadConfig src/config.ts:12 ↓",
      "??         ??               no such file",
    ),
  );
  expect(format.formatTrace(fault("a", { location: { ...inMain, fn: "読む" }, cause: "b" }), { root })).toBe(
    "読む src/main.ts:23 a\n??   ??             b",
  );
});

test("the one-line formats", () => {
  expect(format.formatPlain(config)).toBe("ReadConfig: cannot load the config");
  expect(format.formatPlain(start)).toBe("cannot start");
  expect(format.formatBrief(config)).toBe("ERROR: ReadConfig: cannot load the config: no such file");
  expect(format.formatLocated(config, { root })).toBe("🚨 src/config.ts:12 — cannot load the config: no such file");
  expect(format.formatLocated(config, { root, tag: "APP" })).toBe(
    "[APP][src/config.ts:12]: cannot load the config: no such file",
  );
  expect(format.formatFlat(start, { root })).toBe(
    "main(src/main.ts:23) cannot start → loadConfig(src/config.ts:12) → no such file",
  );
  expect(format.formatJson(config)).toBe(JSON.stringify(serialize(config)));
  expect(format.formatJson(config, { indent: 2 })).toBe(JSON.stringify(config, null, 2));
});

test("formatFlat and formatJson are always one line", () => {
  const e = fault("a\nb\r\u2028c", { related: ["d\ne"], location: { ...inMain, file: "f\ng" } });
  for (const print of [format.formatFlat, format.formatJson]) expect(print(e)).not.toMatch(/[\n\r\u2028]/);
});

test("a stack folds the runtime's frames", () => {
  const e = thrown(
    "x",
    "open (node:fs:1:1)",
    "read (node:fs:2:1)",
    "load (/app/a.js:3:1)",
    "run (node:internal/main:4:1)",
  );
  expect(format.formatTable(e, { root })).toBe(
    lines("Message x,", "", "Stack", "  … 2 runtime frames", "  load()", "    a.js:3", "  … 1 runtime frame"),
  );
});

test("root, path and fn shorten names", () => {
  const flat = (options, file = "/app/src/db/store.ts") =>
    format.formatFlat(fault("x", { location: { ...inMain, fn: "Store.load [as get]", file } }), {
      fn: format.fnBase,
      ...options,
    });
  expect(flat({ root: "/app/" })).toBe("load(src/db/store.ts:23) x");
  expect(flat({ root: "/ap" })).toBe("load(/app/src/db/store.ts:23) x");
  expect(flat({ path: format.pathBase })).toBe("load(store.ts:23) x");
  expect(flat({ path: format.pathTail(2) })).toBe("load(db/store.ts:23) x");
  expect(flat({ root: "C:\\app", path: format.pathTail(9) }, "C:\\app\\src\\a.ts")).toBe("load(src\\a.ts:23) x");
  expect(() => format.pathTail(0)).toThrow("write pathTail(2)");
});

describe("colour", () => {
  const labelled = noteAt(at(config, span(source("one\ntwo"), 1, 6), "here"), span(source("abc"), 0), "there");

  test.each(Object.entries(TEXT_FORMATS))("stripping it from %s gives exactly the plain text", (_name, print) => {
    const coloured = print(labelled, { color: true });
    expect(coloured).toContain("\x1b[");
    expect(stripVTControlCharacters(coloured)).toBe(print(labelled));
  });

  test("labels are coloured, the main message is bold, and places are grey", () => {
    const table = format.formatTable(config, { color: true, root });
    for (const part of [
      "\x1b[36mOp\x1b[39m",
      "\x1b[1mcannot load the config\x1b[22m",
      "\x1b[90msrc/main.ts:23\x1b[39m",
    ])
      expect(table).toContain(part);
    expect(format.formatBrief("x", { color: true })).toContain("\x1b[31mERROR: x\x1b[39m");
  });

  test("a theme replaces colours, only when colour is on", () => {
    const theme = { error: (text) => `<${text}>`, message: (text) => text };
    expect([true, false].map((color) => format.formatDiagnostic("x", { color, theme }))).toEqual([
      "<error>: x",
      "error: x",
    ]);
  });
});
