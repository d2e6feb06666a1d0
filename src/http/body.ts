import { type ReadOutcome, readUpTo } from "../internal/read-up-to.js";
import { isString, tryGet } from "../internal/safe-read.js";

/** What was read of a body. It is a string if a polyfill has no stream of bytes, and only offers `text()`. */
export type Body = ReadOutcome<Uint8Array<ArrayBuffer> | string>;

/** The parts of a Request or a Response that give its body. */
export interface HasBody {
  readonly body?: unknown;
  readonly bodyUsed?: boolean;
  text?(): Promise<string>;
}

/** A body, piece by piece. `return` says that the rest is not wanted. */
export type Chunks = AsyncIterator<Uint8Array | string, unknown>;

/** An iterator over a web stream or a Node stream. It uses a reader, as some browsers cannot iterate a web stream. */
export function chunksOf(stream: unknown): Chunks | undefined {
  if (tryGet(stream, "getReader")) {
    const reader = (stream as ReadableStream<Uint8Array>).getReader();
    return { next: () => reader.read(), return: () => reader.cancel().then(() => ({ done: true, value: undefined })) };
  }
  const isIterable = tryGet(stream, Symbol.asyncIterator) && typeof TextDecoder === "function";
  return isIterable ? (stream as AsyncIterable<Uint8Array | string>)[Symbol.asyncIterator]() : undefined;
}

/** Reads a body up to a limit, from the chunks that `open` gives. Never rejects. */
export async function readBody(message: HasBody, maxBytes: number, open: typeof chunksOf = chunksOf): Promise<Body> {
  try {
    if (message.bodyUsed) throw new TypeError("the body was already read or cancelled");
    const chunks = open(message.body);
    if (chunks) return await readUpTo(chunks, maxBytes);
    const text = (await message.text?.()) ?? "";
    return { content: text.slice(0, maxBytes), isTooLong: text.length > maxBytes };
  } catch (cause) {
    return { content: "", isTooLong: false, failure: { cause } };
  }
}

/** Decodes a body as UTF-8. With `fatal`, invalid bytes throw. */
export function bodyText({ content, isTooLong }: Body, fatal: boolean = false): string {
  return isString(content) ? content : new TextDecoder("utf-8", { fatal }).decode(content, { stream: isTooLong });
}

/** The start of a body, as text. It is copied, because a slice of a string keeps the whole string in memory. */
export function bodyStart({ content }: Body, length: number): string {
  return Array.from(bodyText({ content: content.slice(0, length), isTooLong: true })).join("");
}
