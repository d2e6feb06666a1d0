/** A URL without its query, its fragment and its credentials, any of which may be private. */
export function bareUrl(url: string): string {
  return url.replace(/[?#].*/s, "").replace(/\/\/[^/]*@/, "//");
}
