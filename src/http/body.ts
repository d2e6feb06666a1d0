import { isString, tryGet } from "../internal/safe-read.js";

/** What was read of a body. */
export interface Body {
  /** Text only from a polyfill that has no stream of bytes to give. */
  readonly content: Uint8Array<ArrayBuffer> | string;
  /** There was more than the limit. */
  readonly isTooLong: boolean;
  /** Set if the reading ended in a throw, as when the connection is cut or the request aborted. */
  readonly failure?: { readonly cause: unknown };
}

/** The parts of a Request or a Response that give its body. */
export interface HasBody {
  readonly body?: unknown;
  readonly bodyUsed?: boolean;
  text?(): Promise<string>;
}

/** A web stream, or Node's, as an iterator. Not every browser can iterate over a web stream. */
function chunksOf(stream: unknown): AsyncIterator<Uint8Array | string, unknown> | undefined {
  if (tryGet(stream, "getReader")) {
    const reader = (stream as ReadableStream<Uint8Array>).getReader();
    return { next: () => reader.read(), return: () => reader.cancel().then(() => ({ done: true, value: undefined })) };
  }
  const isIterable = tryGet(stream, Symbol.asyncIterator) && typeof TextDecoder === "function";
  return isIterable ? (stream as AsyncIterable<Uint8Array | string>)[Symbol.asyncIterator]() : undefined;
}

function joined(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** Reads a body up to a limit, and lets go of the rest. Never rejects. */
export async function readBody(message: HasBody, maxBytes: number): Promise<Body> {
  const kept: Uint8Array[] = [];
  let room = maxBytes;
  try {
    if (message.bodyUsed) throw new TypeError("the body was already read or cancelled");
    const chunks = chunksOf(message.body);
    if (!chunks) {
      const text = (await message.text?.()) ?? "";
      return { content: text.slice(0, maxBytes), isTooLong: text.length > maxBytes };
    }
    for (let chunk = await chunks.next(); !chunk.done; chunk = await chunks.next()) {
      const bytes = isString(chunk.value) ? new TextEncoder().encode(chunk.value) : chunk.value;
      kept.push(bytes.subarray(0, room));
      room -= bytes.length;
      if (room < 0) {
        // This is not waited for: on a cloned response it ends only when the clone is done with too.
        chunks.return?.().catch(() => {});
        break;
      }
    }
    return { content: joined(kept), isTooLong: room < 0 };
  } catch (cause) {
    return { content: kept.length > 0 ? joined(kept) : "", isTooLong: false, failure: { cause } };
  }
}

/** A body as UTF-8 text. With `fatal`, it throws on bytes that are not. */
export function textOf({ content, isTooLong }: Body, fatal: boolean = false): string {
  return isString(content) ? content : new TextDecoder("utf-8", { fatal }).decode(content, { stream: isTooLong });
}

/** The first bytes of a body as text. It is a copy, as a slice of a string would keep all of the body in memory. */
export function startOf({ content }: Body, length: number): string {
  return Array.from(textOf({ content: content.slice(0, length), isTooLong: true })).join("");
}
