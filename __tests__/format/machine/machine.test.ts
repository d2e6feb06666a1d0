import "@microsoft/jest-sarif";
import { at, deserialize, fault, label, noteAt, propagate, relate, secret, source, span } from "faultline";
import { formatGithub, toLsp, toProblem, toSarif } from "faultline/format";
import fc from "fast-check";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Diagnostic } from "vscode-languageserver-types";

const file = source("first\n😀 = wrong\nlast", "/app/src/a b.txt");
const init = { code: 12, helps: ["fix it"], url: "https://example.com/12" };
const wrong = noteAt(
  label(at(fault("bad value", init), span(file, 11, 16), "not this"), span(file, 0, 5), "set here"),
  span(file, 17),
  "used here",
);
const wide = at(fault("too long", { severity: "warning" }), span(file, 2, 19));
const both = relate(fault("2 problems"), wrong, wide);
const TEXT = "bad value\nnot this\nhelp: fix it";

describe("formatGithub", () => {
  test("gives one annotation for each labelled error, with columns in code points", () => {
    expect(formatGithub(both, { root: "/app" }).split("\n")).toEqual([
      "::error file=src/a b.txt,line=2,endLine=2,col=5,endColumn=10,title=E0012::bad value%0Anot this%0Ahelp: fix it",
      "::warning file=src/a b.txt,line=1,endLine=3::too long",
    ]);
  });

  test("keeps context, and still reports an error that has no label", () => {
    expect(formatGithub(propagate(wide, "cannot build"))).toMatch(/::cannot build: too long$/);
    expect(formatGithub(fault("top", { severity: "info", cause: "disk" }))).toBe("::notice::top: disk");
  });

  test("escapes messages and properties", () => {
    const text = "a,b%\r\n::error::c";
    expect(formatGithub(at(fault(text), span(source("x", text), 0)))).toBe(
      "::error file=a%2Cb%25%0D%0A%3A%3Aerror%3A%3Ac,line=1,endLine=1,col=1,endColumn=1::a,b%25%0D%0A::error::c",
    );
  });
});

describe("toLsp", () => {
  test("counts from 0 in UTF-16 units", () => {
    const uri = "file:///app/src/a%20b.txt";
    const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });
    expect(toLsp(wrong, { source: "lint" })).toEqual([
      {
        range: range(1, 5, 10),
        severity: 1,
        message: TEXT,
        code: "E0012",
        codeDescription: { href: init.url },
        source: "lint",
        data: { uri },
        relatedInformation: [
          { location: { uri, range: range(0, 0, 5) }, message: "set here" },
          { location: { uri, range: range(2, 0, 0) }, message: "used here" },
        ],
      },
    ]);
    expect([...toLsp(both), ...toLsp("no label")].map(Diagnostic.is)).toEqual([true, true, true]);
  });

  test.each([
    ["C:\\my app\\a#1.ts", "file:///C:/my%20app/a%231.ts"],
    ["src/a.ts", "file:///app/src/a.ts"],
    ["file:///b%20c.ts", "file:///b%20c.ts"],
    ["untitled:Untitled-1", "untitled:Untitled-1"],
    ["git:/x", "git:/x"],
    ["file:/a/b", "file:/a/b"],
  ])("names %s as %s", (name, uri) => {
    expect(toLsp(at(fault("x"), span(source("", name), 0)), { root: "/app" })[0].data).toEqual({ uri });
  });
});

test.each([
  ["my file.json", "file:///w%20x/my%20file.json"],
  ["./a#b%20.json", "file:///w%20x/a%23b%2520.json"],
])("toLsp resolves %s against a root that is a URI", (name, uri) => {
  expect(toLsp(at(fault("x"), span(source("", name), 0)), { root: "file:///w%20x" })[0].data).toEqual({ uri });
});

test("toLsp gives the positions that an editor's own document gives, also after the wire", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "\r", "\n", "\r\n", "\ufeff", "😀") });
  const property = fc.property(text, fc.nat(12), fc.nat(12), (content, from, to) => {
    const place = span(source(content), from, to);
    const document = TextDocument.create("", "", 0, content);
    const e = at(fault("x"), place);
    for (const each of [e, propagate(deserialize(JSON.stringify(e)).must())]) {
      expect(toLsp(each)[0].range).toEqual({
        start: document.positionAt(place.start),
        end: document.positionAt(place.end),
      });
    }
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

describe("toSarif", () => {
  test("gives GitHub a location for every result", () => {
    const { results } = toSarif(["text", fault("x", { details: { path: "/app/a.json" } })], { tool: "t", root: "/app" })
      .runs[0];
    expect(results.map(({ locations }) => locations![0].physicalLocation)).toMatchObject([
      { artifactLocation: { uri: "." }, region: { startLine: 1 } },
      { artifactLocation: { uri: "a.json" }, region: { startLine: 1 } },
    ]);
  });

  test("counts from 1 in the units it declares", () => {
    const described = (id: string) => {
      const full = { text: `A problem that lint reports as ${id}.` };
      return { shortDescription: { text: id }, fullDescription: full, help: full };
    };
    const [run] = toSarif([both], { tool: { name: "lint", version: "1.0.0" }, root: "/app" }).runs;
    expect(run.tool.driver).toEqual({
      name: "lint",
      version: "1.0.0",
      rules: [
        { id: "E0012", helpUri: init.url, ...described("E0012"), help: { text: `See ${init.url}` } },
        { id: "Fault", ...described("Fault") },
      ],
    });
    expect(run.columnKind).toBe("utf16CodeUnits");
    expect(run.results.map((result) => result.level)).toEqual(["error", "warning"]);
    expect(run.results[0]).toMatchObject({
      message: { text: TEXT },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: "src/a%20b.txt" },
            region: { startLine: 2, startColumn: 6, endLine: 2, endColumn: 11 },
          },
        },
      ],
      relatedLocations: [{ message: { text: "set here" } }, { message: { text: "used here" } }],
    });
  });

  test("is valid against the SARIF 2.1.0 schema", () => {
    const odd = label(label(at(fault("x", { url: "not a URL" }), span(source(""), 0)), span(file, 0)), span(file, 0));
    for (const errors of [[], both, [both, "text", null, odd]])
      (expect(toSarif(errors, { tool: "lint" })) as any).toBeValidSarifLog();
    expect(() => (expect({ version: "2.1.0", runs: [{}] }) as any).toBeValidSarifLog()).toThrow();
  });

  test("a message cannot become a link or a placeholder, and a tool is required", () => {
    expect(toSarif("[click](https://example.com)", { tool: "t" }).runs[0].results[0].message.text).toBe(
      "\\[click\\](https://example.com)",
    );
    expect(toSarif("{0} or {", { tool: "t" }).runs[0].results[0].message.text).toBe("{{0}} or {{");
    expect(() => toSarif([], {} as any)).toThrow("write toSarif(errors");
  });
});

describe("toProblem", () => {
  const details = { id: "7", table: "users", status: 200, token: secret("x") };

  test("says nothing from 500 up", () => {
    const hidden = { type: "about:blank", title: "Internal Server Error", status: 500 };
    for (const e of [
      fault("db down", { details, cause: new Error("password") }),
      new Error("x"),
      null,
      fault("x", { status: 42 }),
    ]) {
      expect(toProblem(e)).toEqual(hidden);
    }
  });

  test("gives a client its message, and only the details that are named", () => {
    const e = fault("no user 7", {
      status: 404,
      url: "https://example.com/missing",
      details,
      cause: new Error("password"),
    });
    expect(toProblem(e, { expose: ["id", "status", "token", "absent"], instance: "/users/7" })).toEqual({
      type: "https://example.com/missing",
      title: "Not Found",
      status: 404,
      detail: "no user 7",
      instance: "/users/7",
      details: { status: 200 },
      id: "7",
      token: "[redacted]",
    });
  });

  test("never falls back to a foreign cause's message", () => {
    expect(toProblem(propagate(new Error("SELECT failed"), { status: 400 }))).toEqual({
      type: "about:blank",
      title: "Bad Request",
      status: 400,
    });
  });
});
