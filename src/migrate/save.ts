// Writes files whole or not at all, in the encoding that they had.

import {
  accessSync,
  chmodSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { all } from "../combinators/all.js";
import { fault } from "../fault/create.js";
import type { Fault } from "../fault/types.js";
import { err } from "../result/result.js";
import type { Result } from "../result/types.js";
import { wrap } from "../result/wrap.js";

/** A file's text as the compiler read it, and what it is to become. */
export interface Change {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

/** The ways to save a text that the compiler can read. */
const ENCODERS: readonly ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
];

const draftPathOf = (path: string) => `${path}.${process.pid}.faultline`;

/** Writes a file's new content to a draft beside it. Gives the real path of the original file. */
function writeDraft({ path, before, after }: Change): Result<string, Fault> {
  return wrap(() => realpathSync(path))
    .andThen((real) =>
      wrap(() => readFileSync(real)).andThen((bytes) => {
        const encode = ENCODERS.find((each) => each(before).equals(bytes));
        if (!encode)
          return err(
            fault("it is neither UTF-8 nor UTF-16, or it changed while it was read", {
              helps: ["save it as UTF-8, and run the command again"],
            }),
          );
        return wrap(() => {
          accessSync(real, constants.W_OK);
          writeFileSync(draftPathOf(real), encode(after));
          chmodSync(draftPathOf(real), statSync(real).mode);
          return real;
        }).onError(() => rmSync(draftPathOf(real), { force: true }));
      }),
    )
    .context(`cannot write ${path}, so no file was changed`);
}

/** Saves every change. No file is replaced until all have been written beside the old ones. */
export function saveAll(changes: readonly Change[]): Result<void, Fault> {
  const drafts = changes.map(writeDraft);
  const paths = drafts.flatMap((draft) => draft.value ?? []);
  return all(drafts)
    .thenFn(() => paths.forEach((path) => renameSync(draftPathOf(path), path)))
    .always(() => paths.forEach((path) => rmSync(draftPathOf(path), { force: true })));
}
