import { isString } from "./safe-read.js";

/** What was read from a stream. */
export interface ReadOutcome<Content = Uint8Array<ArrayBuffer>> {
  readonly content: Content;
  /** Whether the stream held more than the limit. `content` is then only its start. */
  readonly isTooLong: boolean;
  /** Set if reading threw, as it does when a connection is cut. `content` is then what arrived before that. */
  readonly failure?: { readonly cause: unknown };
}

function concat(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** Reads a stream up to a limit, and cancels the rest. Never rejects. */
export async function readUpTo(
  chunks: AsyncIterator<Uint8Array | string, unknown>,
  maxBytes: number,
): Promise<ReadOutcome> {
  const kept: Uint8Array[] = [];
  let room = maxBytes;
  try {
    while (room >= 0) {
      const { done, value } = await chunks.next();
      if (done) return { content: concat(kept), isTooLong: false };
      const bytes = isString(value) ? new TextEncoder().encode(value) : value;
      kept.push(bytes.subarray(0, room));
      room -= bytes.length;
    }
    // Don't wait for this: cancelling a cloned Response only finishes once its clone has been read or cancelled too.
    chunks.return?.().catch(() => {});
    return { content: concat(kept), isTooLong: true };
  } catch (cause) {
    return { content: concat(kept), isTooLong: false, failure: { cause } };
  }
}
