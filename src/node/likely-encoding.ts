import { isUtf8 } from "node:buffer";
import { analyse } from "chardet";
import { attempt } from "../fault/read.js";

const SAMPLE_BYTES = 16 * 1024;

/** Whether bytes above ASCII mostly stand alone, as accents do in a Latin script, and not in whole words. */
function looksLatin(sample: Uint8Array): boolean {
  const runs =
    Buffer.from(sample)
      .toString("latin1")
      .match(/[\x80-\xff]+/g) ?? [];
  return runs.join("").length < 2 * runs.length;
}

/** A guess at the code page of bytes that did not decode, as a name that `encoding` takes. Undefined for binary data. */
export function likelyEncoding(bytes: Uint8Array): string | undefined {
  const from = Math.max(bytes.findIndex((byte) => byte > 0x7f) - 1024, 0);
  const sample = bytes.subarray(from, from + SAMPLE_BYTES);
  if (sample.includes(0)) return undefined;
  if (isUtf8(bytes)) return "utf-8";
  const isLatin = looksLatin(sample);
  const fitting = analyse(sample).flatMap(({ name, confidence }) => {
    const decoder = attempt(() => new TextDecoder(name, { fatal: true }));
    const text = attempt(() => decoder?.decode(sample, { stream: true }));
    const isLatinPage = /^(windows-125[0247]|iso-8859-2)$/.test(decoder?.encoding ?? "");
    return text && !decoder!.encoding.startsWith("utf") && isLatinPage === isLatin
      ? { name: decoder!.encoding, confidence }
      : [];
  });
  // The statistics say little of a short text, and windows-1252 is by far the most common Latin page.
  const western = fitting.find(({ name }) => name === "windows-1252")?.confidence ?? 0;
  return fitting.find(({ confidence }) => !isLatin || confidence > western + 15)?.name ?? "windows-1252";
}
