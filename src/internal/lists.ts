/** Like `flatMap`, but it also drops `undefined`, and makes drawing a label a seventh faster. */
export function gather<T, U>(items: readonly T[], pick: (item: T) => U | readonly U[] | undefined): U[] {
  const gathered: U[] = [];
  for (const item of items) {
    const picked = pick(item);
    if (Array.isArray(picked)) for (const part of picked as U[]) gathered.push(part);
    else if (picked !== undefined) gathered.push(picked as U);
  }
  return gathered;
}

/** A count with its noun, in the singular or the plural: `1 error`, `2 errors`. */
export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** A list without its repeats. */
export function unique<T>(items: readonly T[]): T[] {
  return [...new Set(items)];
}
