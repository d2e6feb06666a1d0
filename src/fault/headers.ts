import { isFiniteNumber, isString } from "../internal/safe-read.js";

const NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;
/** These describe the body, which we write. */
const ABOUT_THE_BODY = /^(content-(type|length|encoding)|transfer-encoding)$/i;

/** A copy of some headers, without any that HTTP forbids. */
export function sendableHeaders(headers: object): Record<string, string | number> {
  const isSendable = ([name, value]: [string, unknown]) =>
    NAME.test(name) && !ABOUT_THE_BODY.test(name) && (isFiniteNumber(value) || (isString(value) && VALUE.test(value)));
  return Object.fromEntries(Object.entries(headers).filter(isSendable));
}
