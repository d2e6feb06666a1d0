// What every contender shares, so that they all do the same work and give the same checksum.

import { pino } from "pino";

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

/** The lines to label are spread over the whole file, as one near its top would have only the top read. */
export const lineFor = (n) => 1 + ((n * 6181) % 10_000);

export const JSON_TEXT = JSON.stringify(
  Array.from({ length: 2000 }, (_, id) => ({ id, name: `user ${id}`, tags: ["a", "b"], address: { zip: id * 7 } })),
);

export const YAML_TEXT = Array.from(
  { length: 250 },
  (_, id) => `- id: ${id}\n  name: user ${id}\n  tags: [a, b]\n  address:\n    zip: ${id * 7}\n`,
).join("");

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

/** Logs an error with pino in its default set-up, and gives 1 if the line holds the innermost message. */
export function createLog() {
  let line;
  const logger = pino({}, { write: (text) => (line = text) });
  return (error) => {
    logger.error(error);
    return +line.includes("not found");
  };
}
