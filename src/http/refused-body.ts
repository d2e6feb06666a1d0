// The next request on a connection comes after the rest of a refused body. So that rest is read and thrown away, but
// only for a while, as it may never end.

import { tryGet } from "../internal/safe-read.js";
import { type Chunks, chunksOf } from "./body.js";

/** What we use of a request of Node's `http`. */
interface NodeStream {
  readonly readableEnded: boolean;
  iterator(options: { destroyOnReturn: boolean }): Required<Chunks>;
  resume(): unknown;
  destroy(): unknown;
  once(event: string, listener: () => void): unknown;
  listenerCount(event: string): number;
}

const MOST_DISCARD_MS = 5000;
/** A web stream may have no network behind it to slow it down, so it has a limit in bytes too. */
const MOST_DISCARDED_BYTES = 16 * 1024 * 1024;

const isNodeStream = (stream: unknown): stream is NodeStream =>
  Boolean(tryGet(stream, "iterator") && tryGet(stream, "resume"));

/** Starts the time for throwing a body away. It does not keep the process alive. */
function startDeadline(giveUp: () => unknown): ReturnType<typeof setTimeout> {
  const timer = setTimeout(giveUp, MOST_DISCARD_MS);
  (timer as { unref?(): unknown }).unref?.();
  return timer;
}

/** Node throws away a body that nobody reads, however long it is. This closes the connection if that takes too long. */
export function limitDiscarding(request: unknown): void {
  if (!isNodeStream(request)) return;
  request.once("resume", () => {
    // A program may still read a body that we refused, such as one of another type.
    if (request.listenerCount("data") > 0) return;
    const timer = startDeadline(() => request.readableEnded || request.destroy());
    request.once("close", () => clearTimeout(timer));
  });
}

async function discardRest(chunks: Chunks): Promise<unknown> {
  // The answer goes out first.
  await new Promise((resolve) => setTimeout(resolve, 0));
  // Cancelling also ends a read that has stalled.
  const timer = startDeadline(() => chunks.return?.().catch(() => {}));
  try {
    for (let size = 0; size < MOST_DISCARDED_BYTES;) {
      const { done, value } = await chunks.next();
      if (done) return undefined;
      size += value.length || 1;
    }
    return await chunks.return?.();
  } finally {
    clearTimeout(timer);
  }
}

/** The chunks of a request's body. When the reader stops early, the rest is thrown away instead of left waiting. */
export function requestChunksOf(stream: unknown): Chunks | undefined {
  const endingWith = (chunks: Chunks, end: () => Promise<unknown>): Chunks => ({
    next: () => chunks.next(),
    return: () => end().then(() => ({ done: true, value: undefined })),
  });
  if (isNodeStream(stream)) {
    const chunks = stream.iterator({ destroyOnReturn: false });
    return endingWith(chunks, () => chunks.return().then(() => stream.resume()));
  }
  const chunks = chunksOf(stream);
  return chunks && endingWith(chunks, () => discardRest(chunks));
}
