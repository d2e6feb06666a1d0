// What every contender shares, so that they all do the same work and give the same checksum.

/** One input in 16 fails, at the second step. */
export const fails = (n) => (n & 15) === 0;

/** Forty different steps over numbers, strings, arrays and objects, in chains of four. */
export function mixedChains(ok, err) {
  const shapes = [
    ["({ KEY: v })", "v.KEY"],
    ["[v, 1]", "v[0]"],
    ["String(v & 255)", "v.length"],
    ["v + 0.5", "Math.floor(v)"],
    ["({ KEY: v, extra: true })", "v.KEY"],
  ];
  // Compiled one by one, as closures of one function would share their type feedback.
  const step = (body) => new Function("ok", "err", `return (v) => ${body}`)(ok, err);
  return Array.from({ length: 10 }, (_, index) => {
    const [into, out] = shapes[index % shapes.length].map((code) => code.replaceAll("KEY", `key${index}`));
    return [`ok(${into})`, `ok(${out})`, `(v & 15) === 0 ? err("odd") : ok(v + ${index})`, "ok(v & 1023)"].map(step);
  });
}

export const BIG_FILE = Array.from({ length: 10_000 }, (_, line) => `const value${line} = compute(${line});`).join(
  "\n",
);

export const JSON_TEXT = JSON.stringify(
  Array.from({ length: 2000 }, (_, id) => ({ id, name: `user ${id}`, tags: ["a", "b"], address: { zip: id * 7 } })),
);

/** The four steps, for a library's `ok` and `err`. */
export function stepsFor(ok, err) {
  return {
    a: (n) => ok(n + 1),
    b: (n) => (fails(n) ? err("odd") : ok(n * 2)),
    c: (n) => ok(n - 3),
    d: (n) => ok(n & 1023),
    asyncA: async (n) => ok(n + 1),
    asyncB: async (n) => (fails(n) ? err("odd") : ok(n * 2)),
    asyncC: async (n) => ok(n - 3),
    asyncD: async (n) => ok(n & 1023),
  };
}

/** The same four steps as ordinary async functions, which reject to fail. */
export const PLAIN_STEPS = [
  async (n) => n + 1,
  (n) => (fails(n) ? Promise.reject("odd") : Promise.resolve(n * 2)),
  async (n) => n - 3,
  async (n) => n & 1023,
];
