import { isString } from "./safe-read.js";

/** What was read from a stream. */
export interface ReadOutcome<Content = Uint8Array<ArrayBuffer>> {
  readonly content: Content;
  /** Whether the stream held more than the limit. `content` is then only its start. */
  readonly isTooLong: boolean;
  /** Set if reading threw, as it does when a connection is cut. `content` is then what arrived before that. */
  readonly failure?: { readonly cause: unknown };
}

/** `bytes` if it can hold `length`, or else a larger copy. It doubles, so that the copying adds up to linear time. */
function withRoomFor(length: number, bytes: Uint8Array<ArrayBuffer>, maxBytes: number): Uint8Array<ArrayBuffer> {
  if (length <= bytes.length) return bytes;
  const larger = new Uint8Array(Math.min(Math.max(length, 2 * bytes.length), maxBytes));
  larger.set(bytes);
  return larger;
}

/** Reads a stream up to a limit, and cancels the rest. Never rejects. */
export async function readUpTo(
  chunks: AsyncIterator<Uint8Array | string, unknown>,
  maxBytes: number,
): Promise<ReadOutcome> {
  // The chunks are not kept, as each costs some 200 bytes, and a sender may put just one byte in each.
  let kept = new Uint8Array(0);
  let length = 0;
  try {
    while (true) {
      const { done, value } = await chunks.next();
      if (done) return { content: kept.subarray(0, length), isTooLong: false };
      const bytes = isString(value) ? new TextEncoder().encode(value) : value;
      const fitting = bytes.subarray(0, maxBytes - length);
      kept = withRoomFor(length + fitting.length, kept, maxBytes);
      kept.set(fitting, length);
      length += fitting.length;
      if (fitting.length < bytes.length) break;
    }
    // Don't wait for this: cancelling a cloned Response only finishes once its clone has been read or cancelled too.
    chunks.return?.().catch(() => {});
    return { content: kept, isTooLong: true };
  } catch (cause) {
    return { content: kept.subarray(0, length), isTooLong: false, failure: { cause } };
  }
}
