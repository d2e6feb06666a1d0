import { isString, tryCall } from "../internal/safe-read.js";
import type { Body } from "./body.js";

/**
 * The text of a response's body, or undefined if it cannot be decoded. UTF-8 is tried before the charset in the
 * content type, as many servers declare Latin-1 for everything.
 */
export function responseText({ content, isTooLong, failure }: Body, contentType: string): string | undefined {
  if (isString(content)) return content;
  // A body that was cut short may end in the middle of a character.
  const stream = isTooLong || failure !== undefined;
  const decodeAs = (charset: string) =>
    tryCall(() => new TextDecoder(charset, { fatal: true }).decode(content, { stream }));
  const declared = /;\s*charset="?([^\s";]+)/i.exec(contentType)?.[1];
  return decodeAs("utf-8") ?? (declared && decodeAs(declared));
}
