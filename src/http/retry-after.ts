/** The milliseconds that a `Retry-After` header asks for, whether it gives seconds or a date. */
export function retryAfterOf(headers: Headers): number | undefined {
  const header = headers.get("retry-after")?.trim() ?? "";
  if (/^\d+$/.test(header)) return Math.min(Number(header) * 1000, Number.MAX_SAFE_INTEGER);
  // Each form of an HTTP date starts with the day's name, and is in GMT whether it says so or not.
  const date = /^[A-Z][a-z]{2}/.test(header) ? Date.parse(header.replace(/( GMT)?$/, " GMT")) : NaN;
  return Number.isNaN(date) ? undefined : Math.max(date - Date.now(), 0);
}
