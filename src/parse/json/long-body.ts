// A long body from the network is quoted only around its first labels, and gets no fix for its syntax. Masking all of
// it, or mending it, would take many times as long as parsing it, and its sender decides how often we do that.

import { starLines } from "../../privacy/mask.js";
import type { RedactOptions } from "../../privacy/redact-option.js";
import type { Extent, TextFormat } from "../text-format.js";
import { maskJson } from "./mask.js";
import { JsonMasker } from "./mask-valid.js";
import { jsonFormat, parseWithoutFix } from "./parse.js";

/** A body with more characters than this is long, and about this many of them are quoted. */
const MOST_QUOTED = 64 * 1024;
/** About this many are quoted on each side of a label's start, and of its end. */
const REACH = 1000;

/** Valid JSON, masked near the ends of its first labels, and all stars elsewhere. */
function quoteNear(labels: readonly Extent[], text: string, redact: RedactOptions["redact"]): string {
  const masker = new JsonMasker(text, redact);
  const ends = labels.flatMap(({ start, end }) => [start, end]).sort((a, b) => a - b);
  let shown = "";
  let room = MOST_QUOTED;
  for (const end of ends) {
    if (room <= 0) break;
    // Many labels may lie in one stretch.
    if (end + REACH / 2 <= shown.length) continue;
    shown += starLines(text.slice(shown.length, masker.skipTo(end - REACH)));
    const quoted = masker.maskTo(end + REACH);
    shown += quoted;
    room -= quoted.length;
  }
  return shown + starLines(text.slice(shown.length));
}

/** JSON up to its mistake. Past that we cannot tell keys from values, so only a few stars follow. */
function quoteUpTo(mistake: Extent, labels: readonly Extent[], text: string, redact: RedactOptions["redact"]): string {
  const found = text.slice(mistake.start, mistake.end);
  // A sign right after a quote may be part of a private string. A `<` at the start tells the reader that this is HTML.
  const isPublic = mistake.start === 0 ? found === "<" : /^[{}[\],:]$/.test(found) && text[mistake.start - 1] !== '"';
  const shown = isPublic ? found : maskJson(found, true);
  const before = quoteNear(labels, text.slice(0, mistake.start), redact);
  return before + shown + starLines(text.slice(mistake.end, mistake.end + REACH));
}

const LONG_BODY: TextFormat = {
  ...jsonFormat(false),
  parse: (text) => parseWithoutFix(text, false),
  maskNear: (labels, text, redact, mistake) =>
    mistake ? quoteUpTo(mistake, labels, text, redact) : quoteNear(labels, text, redact),
};

/** The format to read a JSON body with. With `redact: false` a Fault holds the real text, which a fix can mend. */
export function bodyFormat({ length }: string, redact: RedactOptions["redact"]): TextFormat {
  return length > MOST_QUOTED && redact !== false ? LONG_BODY : jsonFormat(false);
}
