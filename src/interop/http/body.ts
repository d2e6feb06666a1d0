/** What was read of a body. */
export interface Body {
  readonly text: string;
  /** There was more than the limit. */
  readonly isTooLong: boolean;
  /** Set if the reading ended in a throw, as when the connection is cut or the request aborted. */
  readonly failure?: { readonly cause: unknown };
}

/** Reads a body as UTF-8 up to a limit, and lets go of the rest. Never rejects. */
export async function readBody(response: Response, maxBytes: number): Promise<Body> {
  const decoder = new TextDecoder();
  let text = "";
  let room = maxBytes;
  try {
    const reader = (response.body as ReadableStream<Uint8Array> | null)?.getReader();
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      text += decoder.decode(chunk.value.subarray(0, room), { stream: true });
      room -= chunk.value.length;
      if (room < 0) {
        // This is not waited for: on a cloned response it ends only when the clone is done with too.
        reader?.cancel().catch(() => {});
        return { text, isTooLong: true };
      }
    }
    return { text: text + decoder.decode(), isTooLong: false };
  } catch (cause) {
    return { text, isTooLong: false, failure: { cause } };
  }
}
