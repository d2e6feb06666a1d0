import { isUtf8 } from "node:buffer";
import { analyse } from "chardet";
import { attempt } from "../fault/read.js";

const SAMPLE_BYTES = 16 * 1024;

/** With fewer accents than this, letter statistics cannot tell one Latin page from another. */
const ENOUGH_ACCENTS = 20;
/** windows-1252 is by far the most common Latin page, so another must be this much more likely. */
const CLEAR_LEAD = 15;

/** A guess at the code page of bytes that did not decode, as a name that `encoding` takes. Undefined for binary data. */
export function likelyEncoding(bytes: Uint8Array): string | undefined {
  const from = Math.max(bytes.findIndex((byte) => byte > 0x7f) - 1024, 0);
  const sample = bytes.subarray(from, from + SAMPLE_BYTES);
  if (sample.includes(0)) return undefined;
  if (isUtf8(bytes)) return "utf-8";
  // Accents in a Latin script mostly stand alone, while other scripts have whole words above ASCII.
  const runs =
    Buffer.from(sample)
      .toString("latin1")
      .match(/[\x80-\xff]+/g) ?? [];
  const isLatin = runs.join("").length < 2 * runs.length;
  if (isLatin && runs.length < ENOUGH_ACCENTS) return "windows-1252";
  const fitting = analyse(sample).flatMap(({ name, confidence }) => {
    const decoder = attempt(() => new TextDecoder(name, { fatal: true }));
    const text = attempt(() => decoder?.decode(sample, { stream: true }));
    const isLatinPage = /^(windows-125[0247]|iso-8859-2)$/.test(decoder?.encoding ?? "");
    return text && !decoder!.encoding.startsWith("utf") && isLatinPage === isLatin
      ? { name: decoder!.encoding, confidence }
      : [];
  });
  const western = fitting.find(({ name }) => name === "windows-1252")?.confidence ?? 0;
  return fitting.find(({ confidence }) => !isLatin || confidence > western + CLEAR_LEAD)?.name ?? "windows-1252";
}
