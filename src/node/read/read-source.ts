import { createReadStream, fstatSync } from "node:fs";
import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { TextDecoder } from "node:util";
import { createFault } from "../../fault/create.js";
import { withAwaiters } from "../../fault/stack/awaiters.js";
import { type ApiFunction, captureTrace, keepingFrame } from "../../fault/stack/capture.js";
import type { Fault, FaultInit } from "../../fault/types.js";
import { readUpTo } from "../../internal/read-up-to.js";
import { isString, tryCall } from "../../internal/safe-read.js";
import { throwUsageError } from "../../internal/usage.js";
import { waitFor } from "../../result/async-result.js";
import { err, ok } from "../../result/result.js";
import type { AsyncResult } from "../../result/types.js";
import type { Source } from "../../source/types.js";
import { byteLimit, sizeText } from "../max-bytes.js";
import { systemProblemOf } from "../system-problem.js";
import { decodeBytes, type Decoded, type Undecodable } from "./decode.js";
import { sourceOf } from "./origin.js";

/** The options of `readSource` and `readStdin`. */
export interface ReadOptions {
  /** The encoding of input that is not UTF-8 or UTF-16: any name `TextDecoder` knows, such as `"windows-1252"`. */
  readonly encoding?: string | undefined;
  /** The most to read. 64 MiB by default. */
  readonly maxBytes?: number | undefined;
}

/** All the bytes of a stream, or undefined if there are more than the limit. */
async function bytesOf(stream: AsyncIterable<Uint8Array | string>, limit: number): Promise<Uint8Array | undefined> {
  const { content, isTooLong, failure } = await readUpTo(stream[Symbol.asyncIterator](), limit);
  if (failure) throw failure.cause;
  return isTooLong ? undefined : content;
}

function undecodableFields({ tried, line, likely }: Undecodable): FaultInit {
  const isReadable = likely && tryCall(() => new TextDecoder(likely));
  return {
    message: `line ${line} is not valid ${tried.toUpperCase()}${likely ? `, and looks like ${likely}` : ""}`,
    details: { line, ...(likely && { encoding: likely }) },
    helps: [`save it as UTF-8${isReadable ? `, or read it with { encoding: "${likely}" }` : ""}`],
  };
}

function readFrom(
  apiFunction: ApiFunction,
  path: string,
  options: ReadOptions,
  load: (limit: number) => Promise<Uint8Array | undefined>,
): AsyncResult<Source, Fault<"Unreadable">> {
  const { encoding } = options;
  const maxBytes = byteLimit(options.maxBytes);
  if (encoding !== undefined && !tryCall(() => new TextDecoder(encoding)))
    throwUsageError("a known encoding", '{ encoding: "windows-1252" }');
  const trace = captureTrace(apiFunction);
  const absolutePath = apiFunction === readSource ? tryCall(() => resolve(path), path) : undefined;
  const fail = ({ message, details, ...rest }: FaultInit) => {
    const own = {
      ...rest,
      message: `cannot read ${path}${message ? `: ${message}` : ""}`,
      details: { path, ...details },
    };
    return err(withAwaiters(createFault("Unreadable", own, trace)));
  };

  const onText = (decoded: Decoded | Undecodable | undefined) => {
    if (decoded && "text" in decoded) return ok(sourceOf(decoded, path, absolutePath));
    return fail(
      decoded
        ? undecodableFields(decoded)
        : { message: `it is larger than the limit of ${sizeText(maxBytes)}`, details: { maxBytes } },
    );
  };
  const onError = (cause: unknown) => fail({ message: systemProblemOf(cause), cause });
  const reading = load(maxBytes).then((bytes) => bytes && decodeBytes(bytes, encoding));
  return waitFor<Awaited<typeof reading>, Source, Fault<"Unreadable">>(reading, onText, onError);
}

/**
 * Reads a file as a Source: UTF-8 or UTF-16, with or without a byte-order mark. CRLF is read as LF.
 * @see faultline/docs/parsing.md
 * @example
 * await readSource("missing.txt").mapErr((e) => e.message); // => Err('cannot read missing.txt: no such file')
 */
export function readSource(path: string | URL, options: ReadOptions = {}): AsyncResult<Source, Fault<"Unreadable">> {
  const file = isString(path) ? path : tryCall(() => fileURLToPath(path));
  if (file === undefined) throwUsageError("a path or a file: URL", 'readSource("config.json")');
  return keepingFrame(
    readFrom(readSource, file, options, async (limit) => {
      const stats = await stat(file);
      // A pipe or a device has no size, so the stream is limited too.
      return stats.isFile() && stats.size > limit ? undefined : bytesOf(createReadStream(file), limit);
    }),
  );
}

/**
 * Reads all of stdin as a Source named `<stdin>`, as `readSource` reads a file.
 * @see faultline/docs/parsing.md
 * @example
 * await readStdin({ maxBytes: 1_000_000 }).map((input) => input.name); // => Ok('<stdin>')
 */
export function readStdin(options: ReadOptions = {}): AsyncResult<Source, Fault<"Unreadable">> {
  // If stdin is a folder, `process.stdin` just looks empty. Reading the descriptor ourselves gives the real error.
  return keepingFrame(
    readFrom(readStdin, "<stdin>", options, (limit) =>
      bytesOf(tryCall(() => fstatSync(0).isDirectory()) ? createReadStream("", { fd: 0 }) : process.stdin, limit),
    ),
  );
}
