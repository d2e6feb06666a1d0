// Turns a text into bytes in the encoding of the file that it came from. Node itself encodes only UTF-8 and UTF-16.

import { TextDecoder } from "node:util";
import { decodeAs, encodingFromBom } from "../read/decode.js";
import type { Origin } from "../read/origin.js";

const UNICODE: Readonly<Record<string, (text: string) => Buffer>> = {
  "utf-8": (text) => Buffer.from(text),
  "utf-16le": (text) => Buffer.from(text, "utf16le"),
  "utf-16be": (text) => Buffer.from(text, "utf16le").swap16(),
};

/** The bytes of each character that takes one or two, found by decoding them all. */
function charactersOf(encoding: string, file: Buffer): Map<string, Buffer> {
  const characters = new Map<string, Buffer>();
  const decoder = new TextDecoder(encoding);
  const add = (bytes: Buffer) => {
    const character = decoder.decode(bytes, { stream: true }) + decoder.decode();
    const isValid = character !== "" && !character.includes("\ufffd");
    // Some characters can be written in two ways, and the file's own way wins.
    if (isValid && (!characters.has(character) || file.includes(bytes))) characters.set(character, bytes);
    return isValid;
  };
  for (let first = 0; first < 256; first++) {
    if (add(Buffer.of(first))) continue;
    for (let second = 0; second < 256; second++) add(Buffer.of(first, second));
  }
  return characters;
}

/** Encodes only the lines that the file does not have, and copies the bytes of the others. */
function encodeLines(text: string, { bytes, text: original }: Origin, encoding: string): Buffer {
  const file = Buffer.from(bytes);
  const linesOf = (whole: string) => whole.split(/(?<=\n)/);
  const lineBytes = linesOf(file.toString("latin1"));
  const known = new Map(linesOf(original).map((line, index) => [line, Buffer.from(lineBytes[index] ?? "", "latin1")]));
  const characters = charactersOf(encoding, file);
  const encodeLine = (line: string) => Array.from(line).flatMap((character) => characters.get(character) ?? []);
  return Buffer.concat(linesOf(text).flatMap((line) => known.get(line) ?? encodeLine(line)));
}

/** A text as the bytes of this file, with its byte-order mark. Undefined if the encoding cannot hold the text. */
export function encodeLike(origin: Origin, text: string): Uint8Array | undefined {
  const { encoding } = new TextDecoder(origin.encoding);
  const mark = encodingFromBom(origin.bytes) ? "\ufeff" : "";
  const bytes = UNICODE[encoding]?.(mark + text) ?? encodeLines(text, origin, encoding);
  return decodeAs(bytes, encoding) === text ? bytes : undefined;
}
