import { each } from "../combinators/each.js";
import { fault } from "../fault/create.js";
import { captureTrace } from "../fault/stack/capture.js";
import type { Fault } from "../fault/types.js";
import { readSource } from "../node/read/read-source.js";
import { saveAll } from "../node/write/write-source.js";
import type { AsyncResult } from "../result/types.js";

/** A file's text as the compiler read it, and what it is to become. */
export interface Change {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

/** Saves every change, or none. */
export function saveChanges(changes: readonly Change[]): AsyncResult<unknown, Fault> {
  const reread = ({ path, before, after }: Change) =>
    readSource(path)
      .ensure(
        ({ text }) => text === before.replaceAll("\r\n", "\n"),
        () => fault(`${path} has changed since it was read`),
      )
      .context(`cannot write ${path}, so no file was changed`)
      .map((source) => [source, after] as const);
  return each(changes, reread).andThen((sources) => saveAll(sources, captureTrace(saveChanges)));
}
