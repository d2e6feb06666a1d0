/** Gives an object an ordinary writable field. Unlike an assignment, this bypasses any setter of that name. */
export function setField(owner: object, key: PropertyKey, value: unknown, enumerable: boolean): void {
  Reflect.defineProperty(owner, key, { value, enumerable, writable: true, configurable: true });
}
