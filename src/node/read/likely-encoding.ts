import { isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";
import { analyse } from "chardet";
import { tryCall } from "../../internal/safe-read.js";

const SAMPLE_BYTES = 16 * 1024;
/** chardet's statistics are unreliable with fewer non-ASCII bytes than this. */
const ENOUGH_BYTES = 60;
const WESTERN = "windows-1252";

/** For text too short for chardet: the bytes of a typical word in each encoding. The stricter patterns come first. */
const COMMON_WORDS: Readonly<Record<string, RegExp>> = {
  "windows-1251": /(?<![A-Za-z])(?:[\xc0-\xdf]?[\xb8\xe0-\xff]{2,}|[\xc0-\xff](?![\x80-\xff]))(?![A-Za-z])/g,
  "euc-kr": /(?:[\xb0-\xc8][\xa1-\xfe]){2,}/g,
  gbk: /(?:[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]){2,}/g,
  shift_jis: /(?:[\x81-\x83\x88-\x98][\x40-\x7e\x80-\xfc]){2,}/g,
  big5: /(?:[\xa1-\xc6][\x40-\x7e\xa1-\xfe]){2,}/g,
};

const countNonAscii = (bytes: string) => bytes.replace(/[\0-\x7f]/g, "").length;

function guessFromWords(bytes: string): string {
  const nonAscii = countNonAscii(bytes);
  const fits = (words: RegExp) => nonAscii > 3 && countNonAscii(bytes.replace(words, "")) <= nonAscii / 4;
  return Object.entries(COMMON_WORDS).find(([, words]) => fits(words))?.[0] ?? WESTERN;
}

function guessFromStatistics(sample: Uint8Array): string {
  for (const { name } of analyse(sample)) {
    const decoder = tryCall(() => new TextDecoder(name, { fatal: true }));
    const isPage = decoder && !decoder.encoding.startsWith("utf");
    if (isPage && tryCall(() => decoder.decode(sample, { stream: true }))) return decoder.encoding;
  }
  return WESTERN;
}

/** A guess at the code page of bytes that did not decode, as a name that `encoding` takes. Undefined for binary data. */
export function likelyEncoding(bytes: Uint8Array): string | undefined {
  const from = Math.max(bytes.findIndex((byte) => byte > 0x7f) - 1024, 0);
  const sample = Buffer.from(bytes.subarray(from, from + SAMPLE_BYTES));
  if (sample.includes(0)) return undefined;
  if (isUtf8(bytes)) return "utf-8";
  const text = sample.toString("latin1");
  return countNonAscii(text) < ENOUGH_BYTES ? guessFromWords(text) : guessFromStatistics(sample);
}
