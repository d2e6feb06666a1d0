/** Defines a field as an assignment to a plain object would, over any accessor of that name. */
export function setField(owner: object, key: PropertyKey, value: unknown, enumerable: boolean): void {
  Reflect.defineProperty(owner, key, { value, enumerable, writable: true, configurable: true });
}
