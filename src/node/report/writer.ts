import { writeSync } from "node:fs";
import { Writable } from "node:stream";
import { isFiniteNumber, tryCall, tryGet } from "../../internal/safe-read.js";
import { sleepBlocking } from "../../internal/timer.js";

/** Anything that takes text: a stream, or your own object. */
export interface Writer {
  write(text: string): unknown;
  /** Whether it is a terminal, which turns colour on. */
  readonly isTTY?: boolean | undefined;
  /** If this is a number, as a terminal's is, source lines are trimmed to fit it. */
  readonly columns?: unknown;
}

const RETRY_MS = 2;

/** Writes all of the text. A single write to a pipe may take only part of it, or none while the reader is behind. */
function writeFully(fd: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(fd, bytes, written);
    } catch (error) {
      if (tryGet(error, "code") !== "EAGAIN") return; // The reader has gone.
      sleepBlocking(RETRY_MS);
    }
  }
}

/** The descriptor of stdout or stderr, unless it is a terminal, a worker's relay, or has had `write` replaced. */
function descriptorOf(writer: Writer): number | undefined {
  const fd = tryGet(writer, "fd");
  const isStandard = (fd === 2 && writer === process.stderr) || (fd === 1 && writer === process.stdout);
  // Bun's streams have a `write` of their own from the start.
  const isReplaced = Object.hasOwn(writer, "write") && !process.versions.bun;
  return isStandard && !writer.isTTY && !isReplaced ? fd : undefined;
}

/** Writes text, and never throws. Text for stdout or stderr is fully written on return, so the process can exit. */
export function writeText(writer: Writer, text: string): void {
  const fd = descriptorOf(writer);
  if (fd !== undefined) return writeFully(fd, text);
  tryCall(() => {
    if (!(writer instanceof Writable)) return writer.write(text);
    // A stream reports a failed write later, as an event that ends the process if nobody listens.
    return writer.write(text, (error) => error && writer.once("error", () => {}));
  });
}

/** A promise that resolves when these writers have flushed their buffers. Undefined if those are already empty. */
export function whenFlushed(writers: readonly Writer[]): Promise<unknown> | undefined {
  const busy = writers.filter(
    (writer) => writer instanceof Writable && writer.writable && writer.writableLength > 0,
  ) as Writable[];
  const flush = (stream: Writable) => new Promise((resolve) => stream.once("error", resolve).write("", resolve));
  return busy.length ? Promise.all(busy.map(flush)) : undefined;
}

/** How wide a writer is, if it says. A terminal that does not know its size says 0. */
export function columnsOf(writer: Writer): number | undefined {
  const columns = tryGet(writer, "columns");
  return isFiniteNumber(columns) && columns >= 1 ? Math.floor(columns) : undefined;
}

/** Whether to colour what goes to this writer. `FORCE_COLOR` decides first, as it does in Node itself. */
export function wantsColor(writer: Writer): boolean {
  const force = environmentVariable("FORCE_COLOR");
  if (force) return force !== "0" && force !== "false";
  return !environmentVariable("NO_COLOR") && environmentVariable("TERM") !== "dumb" && writer.isTTY === true;
}

/** An environment variable's value, or undefined if it cannot be read. Deno throws when it lacks the permission. */
export function environmentVariable(name: string): string | undefined {
  return tryCall(() => process.env[name]);
}
