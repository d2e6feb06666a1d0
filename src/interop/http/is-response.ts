/** Whether a value is a Response. A server or a polyfill may have a class of its own for them. */
export function isResponse(value: unknown): value is Response {
  return value instanceof Response || Object.prototype.toString.call(value) === "[object Response]";
}
