// Masks the private values of a text. A Fault's spans point into the masked copy, so no format and no stored form
// ever sees the real one.

import { tryParseJson } from "../internal/safe-read.js";
import { isSettingName } from "../privacy/credentials.js";
import { hideParts } from "../privacy/mask.js";
import { keyTestFor, type RedactOptions } from "../privacy/redact-option.js";
import { maskValidJson } from "./json/mask-valid.js";
import type { TextFormat } from "./text-format.js";

/** Matches a key with a short masked value, where the two are a whole entry. */
const MASKED_ENTRY =
  /(?<=^[ \t]{0,100}|[{,]\s{0,100})"?([\w-]{1,100})"?: ?["']?\*{1,40}["']?(?=[ \t]{0,100}(?:[,}]|\r?$))/gm;

/** Shows the settings in a credential's object again, such as a cookie's `maxAge`, as an operator needs them. */
function withSettingsShown(text: string, masked: string): string {
  return masked.replace(MASKED_ENTRY, (entry, key: string, at: number) =>
    isSettingName(key) ? text.slice(at, at + entry.length) : entry,
  );
}

/** Masks a text by what stands around each key, which also works if it does not parse. */
function maskByGuessing(text: string, format: TextFormat, redact: RedactOptions["redact"]): string {
  const masked = hideParts(text, format.findPrivate(text, keyTestFor(redact)), (value) => format.mask(value, true));
  return redact === true ? format.mask(masked, false) : masked;
}

/** Stars out the private values of a text. The length stays the same, so every offset still holds. */
export function maskPrivateValues(text: string, format: TextFormat, redact: RedactOptions["redact"]): string {
  if (redact === false) return text;
  const masked = tryParseJson(text) === undefined ? maskByGuessing(text, format, redact) : maskValidJson(text, redact);
  // Under a key that the caller has listed, even a setting may be private.
  return redact === true || redact?.length ? masked : withSettingsShown(text, masked);
}
