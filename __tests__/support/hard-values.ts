import { fault, propagate, relate } from "faultline";
import { runInNewContext } from "node:vm";

const throwing = {
  get() {
    throw new Error("from a getter");
  },
  enumerable: true,
};
const range = (count: number) => Array.from({ length: count }, (_, index) => index);
const errorWith = (fields: object) => Object.assign(new Error("own text"), fields);

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

function tied(value: any, key: string, wrap = (self) => self) {
  value[key] = wrap(value);
  return value;
}

// A real Error's stack would take far longer to make than the walk that is being tested.
const endlessCause = () =>
  Object.create(Error.prototype, { message: { value: "again" }, cause: { get: endlessCause } });
const endlessObject = () =>
  Object.defineProperties(
    {},
    Object.fromEntries(range(20).map((key) => [key, { get: endlessObject, enumerable: true }])),
  );
const endlessProxy = () => new Proxy(() => {}, { get: endlessProxy, has: () => true, apply: endlessProxy });

/** Values that broke other libraries, each with text that its description must hold. */
export const AWKWARD: Record<string, [make: () => unknown, shows: string]> = {
  "a string": [() => "plain text", "plain text"],
  "a number": [() => 42, "42"],
  NaN: [() => NaN, "NaN"],
  undefined: [() => undefined, "undefined"],
  null: [() => null, "null"],
  "a symbol": [() => Symbol("mark"), "Symbol(mark)"],
  "a BigInt": [() => 10n ** 20n, "100000000000000000000n"],
  "a function": [() => function handler() {}, "[Function handler]"],
  "a plain object": [() => ({ reason: "quota" }), "quota"],
  "an object without a prototype": [() => Object.assign(Object.create(null), { reason: "quota" }), "quota"],
  "an Error from another realm": [() => runInNewContext("new RangeError('far away')"), "far away"],
  "a DOMException": [() => new DOMException("was stopped", "AbortError"), "was stopped"],
  "a frozen Error": [() => Object.freeze(new Error("ice")), "ice"],
  "an AggregateError with no message": [() => new AggregateError([new Error("first"), "second"]), "first; second"],
  "a getter that throws": [() => Object.defineProperty({ fine: "kept" }, "bad", throwing), "kept"],
  "a toJSON that throws": [() => ({ fine: "kept", bad: { toJSON: throwing.get } }), "kept"],
  "a toJSON that returns its owner": [
    () => ({
      toJSON() {
        return this;
      },
    }),
    "[circular]",
  ],
  "a revoked Proxy": [revoked, "[unreadable]"],
  "a message that throws": [() => Object.defineProperty(new Error(), "message", throwing), "[unreadable]"],
  "a message that is no string": [() => errorWith({ message: { nested: "kept" } }), "kept"],
  "a stack that is no string": [() => errorWith({ stack: 5 }), "own text"],
  "a cause that throws": [() => Object.defineProperty(errorWith({}), "cause", throwing), "own text"],
  "a cause cycle": [() => tied(errorWith({}), "cause"), "own text"],
  "an AggregateError inside itself": [() => tied(errorWith({}), "errors", (self) => [self, self]), "own text"],
  "a cycle": [() => tied({}, "self"), "[circular]"],
  "a Buffer": [() => Buffer.from([1, 2, 3]), "[Buffer(3) 1 2 3]"],
  "a typed array": [() => new Float64Array([0.5]), "[Float64Array(1) 0.5]"],
  "a Map": [() => new Map([["key", 17]]), "17"],
  "a Set": [() => new Set([18]), "[18]"],
  "a Date": [() => new Date(0), "1970-01-01T00:00:00.000Z"],
  "an invalid Date": [() => new Date(NaN), "Invalid Date"],
  "a RegExp": [() => /a+/g, "/a+/g"],
  "a promise": [() => Promise.resolve(), "[Promise]"],
  "a key named __proto__": [() => JSON.parse('{"__proto__":{"polluted":"kept"}}'), "kept"],
  "format directives": [() => "100%s %d $& $1", "100%s %d $& $1"],
  "an object that claims to be a Map": [() => ({ [Symbol.toStringTag]: "Map" }), "[unreadable]"],
  "an object that inherits from a Fault": [() => Object.create(fault("own text")), "own text"],
  "a Proxy around a Fault": [() => new Proxy(fault("own text"), {}), "own text"],
  "a forged brand": [() => ({ [Symbol.for("faultline.fault")]: { kind: "Forged" }, message: "own text" }), "own text"],
};

/** Values that are endless, enormous, shared many times over, or that lie. */
export const HUGE: Record<string, () => unknown> = {
  "a 10 MB Buffer": () => Buffer.alloc(1e7),
  "a 10 MB string": () => "x".repeat(1e7),
  "10 MB of control characters": () => "\x1b\n".repeat(5e6),
  "10 MB of wide characters": () => ({ ["語".repeat(1e6)]: "語".repeat(4e6) }),
  "a string larger than the heap": () => "x".repeat(4e8),
  "a huge boxed string": () => Object("x".repeat(1e7)),
  "a huge BigInt": () => 1n << 100_000_000n,
  "an array of the greatest length": () => new Array(2 ** 32 - 1),
  "an array that lies about its length": () => new Proxy([], { get: (_, key) => (key === "length" ? Infinity : 1) }),
  "a Map of 500,000 entries": () => new Map(range(5e5).map((n) => [n, n])),
  "an object of 100,000 keys, shared 100 times": () =>
    new Array(100).fill(Object.fromEntries(range(1e5).map((n) => [`k${n}`, n]))),
  "100,000 levels of nesting": () => range(1e5).reduce((inner) => ({ inner }), {}),
  "one list shared at each of 60 levels": () => range(60).reduce((inner) => new Array(50).fill(inner), ["leaf"]),
  "getters without end": endlessObject,
  "a Proxy without end": endlessProxy,
  "a toJSON without end": function next() {
    return { toJSON: next };
  },
  "a generator without end": () =>
    (function* () {
      for (;;) yield 1;
    })(),
  "causes without end": endlessCause,
  "many errors with causes without end": () => new AggregateError(range(1000).map(endlessCause)),
  "10,000 foreign causes": () => range(1e4).reduce((cause) => new Error("link", { cause }), new Error("root")),
  "10,000 Fault causes": () => range(1e4).reduce((e) => propagate(e, "link"), fault("root")),
  "100,000 errors in an AggregateError": () => new AggregateError(new Array(1e5).fill(new Error("shared"))),
  "related errors shared at each of 40 levels": () =>
    range(40).reduce((e) => relate(fault("node"), e, e, e), fault("leaf")),
  "a huge stack": () => errorWith({ stack: "    at f (/a.js:1:1)\n".repeat(1e6) }),
  "stack lines made to backtrack": () =>
    new AggregateError(new Array(1000).fill(errorWith({ stack: `    at ${"a (".repeat(320)}\n`.repeat(100) }))),
  "500,000 notes": () => fault("many", { notes: new Array(5e5).fill("note") }),
};

/** A value in each place where one can stand. */
export const placesFor = (value: unknown) => ({
  error: value,
  cause: fault("outer", { cause: value }),
  detail: fault("outer", { details: { value } }),
});
