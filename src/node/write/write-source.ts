import { constants, type Stats } from "node:fs";
import { access, open, readFile, realpath, rename, rm, stat } from "node:fs/promises";
import { createFault } from "../../fault/create.js";
import { withAwaiters } from "../../fault/stack/awaiters.js";
import { captureTrace } from "../../fault/stack/capture.js";
import type { Fault, FaultInit } from "../../fault/types.js";
import { isString } from "../../internal/safe-read.js";
import { throwUsageError } from "../../internal/usage.js";
import { waitFor } from "../../result/async-result.js";
import { err, ok } from "../../result/result.js";
import type { AsyncResult, Result } from "../../result/types.js";
import type { Source } from "../../source/types.js";
import { type Origin, origins, sourceOf } from "../read/origin.js";
import { systemProblemOf } from "../system-problem.js";
import { encodeLike } from "./encode.js";
import { withLineEndsOf } from "./line-ends.js";

/** A Source that `readSource` gave, and the text that its file is to have. */
export type Change = readonly [source: Source, text: string];

/** A file's new content, written beside the file. */
interface Draft {
  readonly path: string;
  /** The file itself, and not a symbolic link to it. */
  readonly target: string;
  readonly source: Source;
}

let draftsMade = 0;
/** Writes take turns, so that the second of two writes to one file finds it changed. */
let lastWrite: Promise<unknown> = Promise.resolve();

/** Writes a new file with the mode and, where that is allowed, the owner of the old one. */
async function writeLike({ mode, uid, gid }: Stats, path: string, bytes: Uint8Array): Promise<void> {
  const file = await open(path, "wx", 0o600);
  try {
    await file.writeFile(bytes);
    await file.chown(uid, gid).catch(() => {});
    await file.chmod(mode);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Writes the draft of one change, or gives the reason why it must not be made. */
async function writeDraft([{ name }, text]: Change, origin: Origin, drafts: Draft[]): Promise<FaultInit | undefined> {
  const target = await realpath(origin.path);
  const stats = await stat(target);
  if (!stats.isFile()) return { message: "it is not a regular file" };
  // A rename would replace a file that is read-only.
  await access(target, constants.W_OK);
  const saved = await withLineEndsOf(origin.text, text);
  const bytes = encodeLike(origin, saved);
  if (!bytes) return { message: `${origin.encoding} cannot hold the new text`, helps: ["save the file as UTF-8"] };
  const path = `${target}.${process.pid}-${draftsMade++}.tmp`;
  drafts.push({ path, target, source: sourceOf({ ...origin, bytes, text: saved }, name, origin.path) });
  await writeLike(stats, path, bytes);
  return (await readFile(target)).equals(origin.bytes) ? undefined : { message: "it has changed since it was read" };
}

/** Saves every change, and gives the new Sources. No file is replaced until all have been written beside the old ones. */
export async function saveAll(
  changes: readonly Change[],
  trace: object,
): Promise<Result<Source[], Fault<"Unwritable">>> {
  const drafts: Draft[] = [];
  let path = "";
  const fail = ({ message, ...others }: FaultInit) => {
    const own = { ...others, message: `cannot write ${path}${message ? `: ${message}` : ""}`, details: { path } };
    return err(withAwaiters(createFault("Unwritable", own, trace)));
  };
  try {
    for (const change of changes) {
      path = change[0].name;
      const refusal = await writeDraft(change, origins.get(change[0])!, drafts);
      if (refusal) return fail(refusal);
    }
    for (const draft of drafts) {
      path = draft.source.name;
      await rename(draft.path, draft.target);
    }
    return ok(drafts.map(({ source }) => source));
  } catch (cause) {
    return fail({ message: systemProblemOf(cause), cause });
  } finally {
    await Promise.allSettled(drafts.map((draft) => rm(draft.path, { force: true })));
  }
}

/**
 * Writes a text to the file that `readSource` read, whole or not at all, and gives the new Source. The file keeps its
 * encoding, byte-order mark, line ends and mode. It fails if the file has changed since it was read.
 * @see faultline/docs/parsing.md
 * @example
 * await readSource("missing.txt").then((file) => writeSource(file, file.text.trim())).or("unread"); // => 'unread'
 */
export function writeSource(source: Source, text: string): AsyncResult<Source, Fault<"Unwritable">> {
  if (!origins.has(source) || !isString(text)) {
    throwUsageError("a Source from readSource, and a text", "writeSource(file, applyFixes(file, e))");
  }
  const trace = captureTrace(writeSource);
  const saving = lastWrite.then(() => saveAll([[source, text]], trace));
  lastWrite = new Promise((resolve) => void saving.then(resolve, resolve));
  return waitFor(saving).map(([saved]) => saved!);
}
