import { constants } from "node:buffer";
import { expectAmount } from "../internal/usage.js";

const DEFAULT_MAX_BYTES = 64 * 1024 * 1024;

/** Checks a `maxBytes` option, and keeps it within what one string can hold. */
export function byteLimit(maxBytes: number = DEFAULT_MAX_BYTES): number {
  expectAmount(maxBytes, "maxBytes");
  return Math.min(maxBytes, constants.MAX_STRING_LENGTH);
}

/** Writes a size for a message: `64 MiB`, or `1000 bytes`. */
export function sizeText(bytes: number): string {
  return bytes && bytes % 2 ** 20 === 0 ? `${bytes / 2 ** 20} MiB` : `${bytes} bytes`;
}
