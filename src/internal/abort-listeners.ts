/** The callbacks that wait for each signal. They share one listener, because Node warns at more than ten. */
const waiting = new WeakMap<AbortSignal, { readonly callbacks: Set<() => void>; readonly listener: () => void }>();

/** Calls `callback` when the signal is aborted. Returns a function that stops listening. */
export function listenForAbort(signal: AbortSignal, callback: () => void): () => void {
  let shared = waiting.get(signal);
  if (!shared) {
    const callbacks = new Set<() => void>();
    shared = { callbacks, listener: () => callbacks.forEach((each) => each()) };
    waiting.set(signal, shared);
  }
  const { callbacks, listener } = shared;
  if (callbacks.size === 0) signal.addEventListener("abort", listener);
  callbacks.add(callback);
  return () => {
    callbacks.delete(callback);
    if (callbacks.size === 0) signal.removeEventListener("abort", listener);
  };
}
