// Reads the two encodings of a form, and undoes what a browser's way of sending one loses.

import { isString, tryCall, tryGet } from "../internal/safe-read.js";
import { inputFieldsOf } from "../schema/list-fields.js";
import type { Schema } from "../schema/standard-schema.js";
import type { Body } from "./body.js";

/** A form's names and values, in order. */
export type FormEntries = Iterable<readonly [string, unknown]>;

/** The entries of a URL-encoded form, or undefined if its escapes are not UTF-8. */
export function readUrlEncoded(text: string): FormEntries | undefined {
  // Only the escapes of bytes above 127 can be wrong. A `%` that starts no escape stands for itself.
  const escapes = text.match(/(?:%[89a-f][\da-f])+/gi) ?? [];
  return tryCall(() => decodeURIComponent(escapes.join(" "))) !== undefined ? new URLSearchParams(text) : undefined;
}

/** Whether a URL-encoded form is really some other text, such as the JSON that `curl -d` sends under that type. */
export function isOtherText(text: string): boolean {
  return /^[^=]+$|^[^=]*(["{<]|%22|%7B|%3C)/i.test(text);
}

/** The entries of a multipart form, or undefined if it is not one. */
export function readMultipart({ content }: Body, type: string): Promise<FormEntries | undefined> {
  // The parser's own error is dropped, as it may quote the body.
  return new Response(content, { headers: { "content-type": type } }).formData().catch(() => undefined);
}

/** Whether the multipart parser has put U+FFFD in place of bytes that are not UTF-8. */
export function hasLostBytes(form: FormEntries, { content }: Body): boolean {
  const hasMark = (text: unknown) => isString(text) && text.includes("\ufffd");
  if (isString(content) || !Array.from(form).some((entry) => entry.some(hasMark))) return false;
  return !content.some((byte, at) => byte === 0xef && content[at + 1] === 0xbf && content[at + 2] === 0xbd);
}

/** For a file input with no file, a browser sends an empty file with no name. */
const isNoFile = (value: unknown) => !isString(value) && tryGet(value, "size") === 0 && !tryGet(value, "name");

/**
 * A form's fields as an object, in which even `__proto__` is an own key. A field is a list if it is repeated, if its
 * name ends in `[]`, or if the schema takes only a list, since one ticked box is sent just like a text.
 */
export function fieldsOf(form: FormEntries, schema: Schema | undefined): Record<string, unknown> {
  const input = schema && inputFieldsOf(schema);
  const fields = Object.create(null) as Record<string, unknown>;
  for (const [sentName, value] of form) {
    if (isNoFile(value)) continue;
    const hasBrackets = sentName.endsWith("[]") && !input?.declares(sentName);
    const name = hasBrackets ? sentName.slice(0, -2) : sentName;
    const earlier = fields[name];
    if (Array.isArray(earlier)) earlier.push(value);
    else if (earlier !== undefined) fields[name] = [earlier, value];
    else fields[name] = hasBrackets || input?.takesOnlyList(name) ? [value] : value;
  }
  return Object.setPrototypeOf(fields, Object.prototype) as typeof fields;
}
