/** The cached value for a key. If there is none yet, it calls `make` and stores the result. */
export function cached<K, V>(cache: Map<K, V>, key: K, make: () => V): V {
  const known = cache.get(key);
  if (known !== undefined) return known;
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as V;
}
