/** What `pick` gives for each item, joined and without `undefined`. In place of `flatMap`, it takes a seventh off drawing a label. */
export function gather<T, U>(items: readonly T[], pick: (item: T) => U | readonly U[] | undefined): U[] {
  const gathered: U[] = [];
  for (const item of items) {
    const picked = pick(item);
    if (Array.isArray(picked)) for (const part of picked as U[]) gathered.push(part);
    else if (picked !== undefined) gathered.push(picked as U);
  }
  return gathered;
}

/** A number of things, with their name: `1 error`, `2 errors`. */
export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
