// What the programs beside this one print with. It reads a Result in a way that both libraries allow.

function plain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plain);
  if (value instanceof Promise) return "a promise";
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  const result = value as { isOk?: () => boolean; value?: unknown; error?: unknown } | undefined;
  if (!result?.isOk) return value;
  return result.isOk() ? { ok: plain(result.value) } : { err: plain(result.error) };
}

// Loading all of Node's types for these two would double the time that each test takes.
declare const console: { log(...values: unknown[]): void };
declare function setTimeout<T>(callback: (value: T) => void, ms: number, value: T): void;

export const show = (name: string, ...values: unknown[]) => console.log(name, JSON.stringify(plain(values)));

export const after = <T>(ms: number, value: T) => new Promise<T>((resolve) => setTimeout(resolve, ms, value));

export function boom(): never {
  throw new RangeError("boom");
}
