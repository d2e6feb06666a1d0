const SHORTEST_QUOTE = 8;

/** Whether a message holds another as whole words. A short one counts only at the end, after a colon. */
export function quotes(outer: string, inner: string): boolean {
  if (outer === inner || outer.endsWith(`: ${inner}`)) return true;
  const at = inner.length < SHORTEST_QUOTE ? -1 : outer.indexOf(inner);
  return at >= 0 && !/\w/.test(outer.charAt(at - 1) + outer.charAt(at + inner.length));
}
