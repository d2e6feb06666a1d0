import fc from "fast-check";
import { applyFixes, type Fault, source } from "faultline";
import { formatDiagnostic } from "faultline/format";
import { fromRequest, fromResponse } from "faultline/http";
import { parseJson } from "faultline/json";
import * as v from "valibot";
import { z } from "zod";
import { allThatIsSaid } from "../support/formats.js";

const read = (body: string, schema?: any, redact?: any): Promise<Fault> => {
  const request = new Request("http://shop/", {
    method: "POST",
    body,
    headers: { "content-type": "application/json" },
  });
  return fromRequest(request, schema, { redact }).mustErr();
};
const readWhole = (text: string, schema?: any, redact: any = true): Fault =>
  parseJson(source(text, "the request's body"), schema, { redact }).mustErr();

const Rows = z.object({ id: z.number() }).array();
const rows = (isBad: (index: number) => boolean, indent = 0) => {
  const row = (_: unknown, id: number) => ({
    id: isBad(id) ? "seven" : id,
    note: 'say "a": [😀\\',
    credentials: { user: "hunter2", codes: [31337, "hunter2"] },
  });
  return JSON.stringify(Array.from({ length: 2000 }, row), null, indent);
};
const spansOf = (e: Fault) => [e, ...(e.related as Fault[])].flatMap(({ labels }) => labels.map(({ span }) => span));
const quoted = ({ source, start, end }: any) => source.text.slice(start, end);

describe.each([
  [0, true],
  [1, true],
  [0, ["note"]],
  [1, ["note"]],
])("indented by %d, with redact: %j", (indent, redact) => {
  test("a few problems print as they do when all of the text is masked", async () => {
    const text = rows((index) => [0, 900, 1999].includes(index), indent);
    expect(formatDiagnostic(await read(text, Rows, redact))).toBe(formatDiagnostic(readWhole(text, Rows, redact)));
  });

  test("every problem has its place, the first ones are quoted, and nothing private shows", async () => {
    const text = rows((index) => index % 30 === 0, indent);
    const [near, whole] = [await read(text, Rows, redact), readWhole(text, Rows, redact)];
    const places = (e: Fault) => formatDiagnostic(e).match(/--> .*/g);
    expect(places(near)).toEqual(places(whole));

    const spans = spansOf(near);
    expect([quoted(spans[0]), quoted(spans.at(-1))]).toEqual([quoted(spansOf(whole)[0]), "*******"]);
    const [shown, masked] = [spans[0].source.text, spansOf(whole)[0].source.text];
    expect(shown.split("").filter((character, at) => character !== "*" && character !== masked[at])).toEqual([]);
  });

  test("bad syntax anywhere has the same place and help, and shows nothing private", async () => {
    const text = rows(() => false, indent);
    const slips = fc.constantFrom("", '"', "'", ",", ":", "}", "]", "{", "x", "\n", "\\");
    const property = fc.asyncProperty(fc.nat(text.length), fc.nat(1), slips, async (at, removed, slip) => {
      const broken = Buffer.from(text.slice(0, at) + slip + text.slice(at + removed)).toString();
      fc.pre(!parseJson(broken, undefined, { redact: false }).ok);
      const [near, whole] = [await read(broken, undefined, redact), readWhole(broken, undefined, false)];
      expect([near.details, near.labels[0].text, near.helps.length]).toEqual([
        whole.details,
        whole.labels[0].text,
        whole.helps.length,
      ]);
      expect(near.labels[0].span.source.text + near.message + near.helps).not.toMatch(/hunter|unter2|3133/);
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });
});

test("bad syntax is quoted up to the mistake, and has a fix only if nothing is masked", async () => {
  const text = `[${'{"a": 1},\n'.repeat(7000)}{"a": 22, "b": hunter2, "c": 3}]`;
  const e = await read(text);
  expect([e.message, e.labels[0].span.source.text.split("\n").at(-1)]).toEqual([
    "unexpected `*******`",
    '{"a": **, "b": *****************',
  ]);
  expect(allThatIsSaid(e)).not.toContain("hunter2");

  const mendable = text.replace("hunter2", "True");
  expect(await read(mendable)).toMatchObject({ helps: ["write `true`"], fixes: [] });
  expect(applyFixes(mendable, await read(mendable, undefined, false))).toBe(text.replace("hunter2", "true"));
});

test.each([":", "<", "["])("a %s after a stray quote in a password is masked", async (sign) => {
  const { labels } = await read(`{"rows": ${rows(() => false)},\n"password":"ab"${sign}cd"}`);
  expect(labels[0].span.source.text.split("\n")[1]).toBe('"password":"**"*****');
});

test("it is quoted the same where there is no TextDecoder, and a body comes as text", async () => {
  const text = rows((index) => index === 900, 1).replaceAll("\n", "\r\n");
  const response = { ok: true, status: 200, url: "", headers: new Headers(), clone() {}, text: async () => text };
  const quote = async () => spansOf(await fromResponse(response as any, Rows).mustErr())[0].source.text;
  const expected = await quote();
  const { TextDecoder } = globalThis;
  Object.assign(globalThis, { TextDecoder: undefined });
  const actual = await quote().finally(() => Object.assign(globalThis, { TextDecoder }));
  expect(actual === expected).toBe(true);
});

test("a problem that is not quoted has the same message and help as one that is", async () => {
  const Paints = v.array(v.object({ colour: v.picklist(["green"]), link: v.pipe(v.string(), v.url()) }));
  const text = JSON.stringify(Array(100).fill({ colour: "gren", link: "/?token=hunter2", note: "x".repeat(1000) }));
  const said = (e: Fault) => (e.related as Fault[]).map(({ message, helps }) => [message, ...helps]);
  const problems = said(await read(text, Paints, ["iban"]));
  expect(problems).toEqual(said(readWhole(text, Paints, ["iban"])));
  expect(problems.slice(-2)).toEqual([
    ['Invalid type: Expected "green" but received "gren"', "did you mean `green`?"],
    ['Invalid URL: Received "***************"'],
  ]);
});

test("a long page of HTML still shows that it is HTML", async () => {
  const { cause } = await fromResponse(new Response(`<html>${"hunter2".repeat(20_000)}`)).mustErr();
  expect(cause).toMatchObject({ message: "unexpected `<`" });
  expect(spansOf(cause as Fault)[0].source.text).toMatch(/^<\*{1000}$/);
});
