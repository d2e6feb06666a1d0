import { TextDecoder } from "node:util";
import { tryCall } from "../../internal/safe-read.js";

/** Some bytes, and the text that they hold. */
export interface Decoded {
  readonly bytes: Uint8Array;
  readonly encoding: string;
  /** With its own line ends, and no byte-order mark. */
  readonly text: string;
}

/** Why decoding failed: the encoding that was tried, the line where it failed, and a guess at the right encoding. */
export interface Undecodable {
  readonly tried: string;
  readonly line: number;
  readonly likely: string | undefined;
}

const SAMPLE_BYTES = 64 * 1024;

/** Only UTF-8 is decoded in one go. Without `stream`, Node 20 reads windows-1252 as Latin-1 and loses `€`. */
export function decodeAs(bytes: Uint8Array, encoding: string, isWhole: boolean = true): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  if (isWhole && decoder.encoding === "utf-8") return tryCall(() => decoder.decode(bytes));
  return tryCall(() => decoder.decode(bytes, { stream: true }) + (isWhole ? decoder.decode() : ""));
}

/** The line of the first bytes that do not decode. */
function failingLine(bytes: Uint8Array, encoding: string): number {
  let line = 1;
  let done = 0;
  // The first pass finds the chunk that fails, and the second finds the byte within that chunk.
  for (const step of [SAMPLE_BYTES, 1]) {
    const decoder = new TextDecoder(encoding, { fatal: true });
    decoder.decode(bytes.subarray(0, done), { stream: true });
    tryCall(() => {
      for (; done + step <= bytes.length; done += step)
        line += decoder.decode(bytes.subarray(done, done + step), { stream: true }).split("\n").length - 1;
    });
  }
  return line;
}

/** The encoding that a byte-order mark names, if there is one. */
export function encodingFromBom([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xff && second === 0xfe) return third === 0 && fourth === 0 ? "utf-32le" : "utf-16le";
  if (first === 0 && second === 0 && third === 0xfe && fourth === 0xff) return "utf-32be";
  return first === 0xfe && second === 0xff ? "utf-16be" : undefined;
}

/** Detects UTF-16 that has no byte-order mark. Each ASCII character in it has a zero byte, always on the same side. */
function detectUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  // UTF-8 with a stray NUL has few control bytes, while UTF-16 that happens to be valid UTF-8 is full of them.
  const controls = sample.filter((byte) => byte < 9 || (byte > 13 && byte < 27)).length;
  if (controls < sample.length / 4 && decodeAs(sample, "utf-8", false) !== undefined) return undefined;
  const [best, other] = ["utf-16le", "utf-16be"]
    .map((encoding) => {
      const text = decodeAs(sample, encoding, false) ?? "\0";
      const isText = !/[\0-\b\x0e-\x19]/.test(text);
      // Line breaks and spaces weigh most: some CJK characters read as ASCII letters in the wrong byte order.
      return {
        encoding,
        score: isText ? text.replace(/[^ -~]/g, "").length + 4 * text.replace(/[^\n ]/g, "").length : 0,
      };
    })
    .sort((a, b) => b.score - a.score);
  return best!.score > other!.score ? best!.encoding : undefined;
}

/** Decodes bytes, and drops a byte-order mark. If there is a mark, it wins over `encoding`, as it does on the web. */
export async function decodeBytes(bytes: Uint8Array, encoding: string | undefined): Promise<Decoded | Undecodable> {
  const marked = encodingFromBom(bytes);
  if (marked?.startsWith("utf-32")) return { tried: "utf-8", line: 1, likely: marked };
  const tried = marked ?? encoding ?? detectUtf16(bytes) ?? "utf-8";
  const text = decodeAs(bytes, tried);
  if (text !== undefined) return { bytes, encoding: tried, text };
  // This is imported only after a failure, as its tables are large.
  const { likelyEncoding } = await import("./likely-encoding.js");
  const likely = tried.startsWith("utf-16") || marked ? undefined : likelyEncoding(bytes);
  return { tried, line: failingLine(bytes, tried), likely: likely === tried ? undefined : likely };
}
