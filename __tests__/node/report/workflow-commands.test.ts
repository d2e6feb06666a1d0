import { script } from "../../support/process.js";

/** The commands that the Actions runner finds in a log: `::` at a line's start, after any space, or `##[` anywhere. */
const commandsIn = (log: string) =>
  log.split(/[\r\n]/).flatMap((line) => /^\s*::([\w-]+)/.exec(line)?.[1] ?? /##\[(\w+)/.exec(line)?.[1] ?? []);

const SET_UP = `const e = at(fault("bad\\n  ::warning::forged", { notes: ["\\n::add-mask::x"] }), span(source("a ##[group] b", "f"), 12));`;
const logOf = (code: string, GITHUB_ACTIONS = "true") => script(SET_UP + code, { env: { GITHUB_ACTIONS } }).stderr;

test.each([
  "report(e)",
  "report(e, { format: formatBrief })",
  "report(e, { format: formatSnippet })",
  "report(e, { format: (e) => 'raw\\r' + e.message })",
  "report(await capture('sh', ['-c', 'echo \"##[error]x\" >&2; exit 1']))",
  "wrap(() => panic('Op', e.message))",
  "logNotFound('x')('##[error]')",
])("under GitHub Actions, %s starts no command", (code) => {
  expect(commandsIn(logOf(code, ""))).not.toEqual([]);
  expect(commandsIn(logOf(code))).toEqual([]);
});

test("the underline stays in place, JSON keeps its value, and formatGithub's own annotations still start", () => {
  expect(logOf("report(e)")).toContain("1 | a #♯[group] b\n  |             ^\n");
  const json = logOf("report(e, { format: formatJson })");
  expect([commandsIn(json), JSON.parse(json).sources[0].lines[0].text]).toEqual([[], "a ##[group] b"]);
  const log = logOf("report(e, { format: (e) => formatGithub(e, { path: () => 'g' }) + '\\n' + formatBrief(e) })");
  expect(commandsIn(log)).toEqual(["error"]);
});
