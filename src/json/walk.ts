import { type Expected, explain, matchAt, Slip } from "./slips.js";

/** Deeper JSON is refused: code that recurses over the value, as every schema does, could overflow the stack. */
export const DEEPEST: number = 1000;

/** What a walk reports. */
export interface Visitor {
  /** A value starts, under a key, an index, or nothing at the top. The key is as written, quotes included. */
  enter?(key: string | number | undefined, start: number): void;
  leave?(end: number): void;
  /** A comment or trailing comma. Without this, they are slips. */
  skip?(start: number, end: number): void;
}

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)(?![\w.+-])/y;
const PLAIN_CHARACTERS = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const LINE_COMMENT = /\/\/[^\r\n]*/y;

/** The offset just past the string that starts at `start`. */
function endOfString(text: string, start: number): number | Slip {
  for (let at = start + 1; ;) {
    at += matchAt(PLAIN_CHARACTERS, text, at)!.length;
    const character = text[at];
    if (character === '"') return at + 1;
    if (character === undefined || character === "\n" || character === "\r") {
      return new Slip(
        "unclosed string",
        start,
        at,
        'this string has no closing `"`',
        "close it, and write a line break inside it as `\\n`",
      );
    }
    if (character !== "\\") {
      return new Slip(
        "control character in a string",
        at,
        at + 1,
        "must be escaped",
        `write \`${JSON.stringify(character).slice(1, -1)}\``,
      );
    }
    const escape = matchAt(ESCAPE, text, at);
    if (!escape) {
      const help =
        text[at + 1] === "u"
          ? "follow `\\u` with four hex digits, or write a backslash as `\\\\`"
          : "write a backslash as `\\\\`";
      return new Slip("invalid escape", at, at + 2, "not a JSON escape", help);
    }
    at += escape.length;
  }
}

/** The offset of the next token. */
function skipSpace(text: string, from: number, visitor: Visitor): number | Slip {
  for (let at = from; ;) {
    at += matchAt(SPACE, text, at)!.length;
    if (!visitor.skip || text[at] !== "/") return at;
    const end =
      text[at + 1] === "*" ? text.indexOf("*/", at + 2) + 2 : at + (matchAt(LINE_COMMENT, text, at)?.length ?? 0);
    if (end === at && text[at + 1] !== "*") return at;
    if (end < at + 2) return new Slip("unclosed comment", at, at + 2, "this comment has no `*/`");
    visitor.skip(at, end);
    at = end;
  }
}

interface Open {
  readonly start: number;
  readonly closer: "}" | "]";
  count: number;
}

/** Reads JSON without building its value or recursing. Gives the first slip, if there is one. */
export function walk(text: string, visitor: Visitor): Slip | undefined {
  const open: Open[] = [];
  let expected: Expected = "a value";
  let key: string | undefined;
  /** Where the last token ended, and the character it started with. */
  let end = 0;
  let last = "";

  for (;;) {
    const at = skipSpace(text, end || +text.startsWith("\ufeff"), visitor);
    if (at instanceof Slip) return at;
    const character = text.charAt(at);
    const within = open.at(-1);
    let next: number | Slip = at + 1;
    let isValueDone = false;

    if (character === within?.closer && last !== ":" && expected !== "`:`") {
      if (last === ",") {
        if (!visitor.skip) return new Slip("trailing comma", end - 1, end, "nothing follows it", "remove this comma");
        visitor.skip(end - 1, end);
      }
      open.pop();
      isValueDone = true;
    } else if (character === "," && within && expected.startsWith("`,`")) {
      expected = within.closer === "}" ? "a key" : "a value";
    } else if (character === ":" && expected === "`:`") {
      expected = "a value";
    } else if (character === '"' && expected === "a key") {
      next = endOfString(text, at);
      key = next instanceof Slip ? "" : text.slice(at, next);
      expected = "`:`";
    } else if (expected === "a value" && (character === "{" || character === "[")) {
      if (open.length === DEEPEST) return new Slip(`nesting is deeper than ${DEEPEST} levels`, at, at + 1, "too deep");
      visitor.enter?.(within?.closer === "]" ? within.count++ : key, at);
      open.push({ start: at, closer: character === "{" ? "}" : "]", count: 0 });
      expected = character === "{" ? "a key" : "a value";
    } else if (expected === "a value" && (character === '"' || matchAt(SCALAR, text, at))) {
      visitor.enter?.(within?.closer === "]" ? within.count++ : key, at);
      next = character === '"' ? endOfString(text, at) : SCALAR.lastIndex;
      isValueDone = true;
    } else if (!character && expected === "the end of the text") {
      return undefined;
    } else {
      const slip = explain(text, at, expected, end);
      if (/^[\]}]?$/.test(character) && character !== within?.closer) slip.opener = within?.start;
      return slip;
    }

    if (next instanceof Slip) return next;
    if (isValueDone) {
      visitor.leave?.(next);
      const closer = open.at(-1)?.closer;
      expected = closer ? `\`,\` or \`${closer}\`` : "the end of the text";
    }
    end = next;
    last = character;
  }
}
