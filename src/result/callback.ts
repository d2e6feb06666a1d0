/** A callback, as the untyped classes behind Result and AsyncResult see it. */
export type Callback = (input?: unknown) => unknown;
