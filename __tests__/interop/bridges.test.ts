import fc from "fast-check";
import { err, fault, ok, wrap } from "faultline";
import * as bridge from "faultline/fp-ts";
import { fromNeverthrow, toNeverthrow } from "faultline/neverthrow";
import { sequenceS } from "fp-ts/Apply";
import * as A from "fp-ts/Array";
import * as E from "fp-ts/Either";
import { pipe } from "fp-ts/function";
import * as O from "fp-ts/Option";
import { chain, map } from "fp-ts/pipeable";
import * as TE from "fp-ts/TaskEither";
import * as neverthrow from "neverthrow";
import { later } from "../support/async.js";

const e = fault("bad");

test("neverthrow: round trips keep values, sync and async", async () => {
  expect([toNeverthrow(ok(1)), toNeverthrow(err("no"))]).toStrictEqual([neverthrow.ok(1), neverthrow.err("no")]);
  expect(fromNeverthrow(toNeverthrow(err(e))).error).toBe(e);
  expect(toNeverthrow(wrap(later(1)))).toBeInstanceOf(neverthrow.ResultAsync);
  expect(await fromNeverthrow(toNeverthrow(wrap(later(1))).map((n) => n + 1)).map((n) => n * 2)).toBeOk(4);
  expect(await fromNeverthrow(neverthrow.errAsync(e))).toBeErr(e);
  expect(fromNeverthrow(ok(1) as any)).toBeOk(1);
  expect(await fromNeverthrow(wrap(later(1)) as any)).toBeOk(1);
  expect(() => fromNeverthrow({ value: 1 } as any)).toThrow("expected a neverthrow Result");
});

test("fp-ts: round trips keep values", async () => {
  expect([bridge.toEither(ok(1)), bridge.toEither(err(e)), bridge.toOption(ok(null)), bridge.toOption(err(e))]).toEqual(
    [E.right(1), E.left(e), O.some(null), O.none],
  );
  expect([
    bridge.fromEither(E.left(e)),
    bridge.fromOption(O.some(1), () => e),
    bridge.fromOption(O.none, () => e),
  ]).toEqual([err(e), ok(1), err(e)]);
  expect(
    await bridge.fromTaskEither(
      pipe(
        bridge.toTaskEither(wrap(later(1))),
        TE.map((n) => n + 1),
      ),
    ),
  ).toBeOk(2);
  expect(() => bridge.toEither(wrap(later(1)) as any)).toThrow("toTaskEither");
});

test("fp-ts: a TaskEither made from a function is lazy, and runs each time", async () => {
  let runs = 0;
  const task = bridge.toTaskEither(() => ok(++runs));
  expect([runs, await task(), await task()]).toEqual([0, E.right(1), E.right(2)]);
});

test("fp-ts: the instances work in pipe, traverse and sequenceS", () => {
  const half = (n: number) => (n % 2 ? err(`odd ${n}`) : ok(n / 2));
  expect(
    pipe(
      ok(6),
      map(bridge.Functor)((n: number) => n + 2),
      chain(bridge.Monad)(half),
    ),
  ).toBeOk(4);
  expect(
    [
      [2, 4],
      [2, 3, 5],
    ].map(A.traverse(bridge.Applicative)(half)),
  ).toEqual([ok([1, 2]), err("odd 3")]);
  expect(sequenceS(bridge.Applicative)({ a: ok(1), b: ok("x") })).toBeOk({ a: 1, b: "x" });
  expect(bridge.Functor.map(ok(1), later).value).toBeInstanceOf(Promise);
});

test("fp-ts: the instances obey their laws", () => {
  const { map, of, ap, chain } = bridge.Monad as any;
  const { bimap, mapLeft } = bridge.Bifunctor as any;
  const resultOf = (value) => fc.oneof(value.map(ok), fc.nat().map(err));
  const [fn, result] = [fc.func(fc.nat()), resultOf(fc.nat())];
  const same = (value) => value;
  const laws = fc.property(
    fc.nat(),
    result,
    fn,
    fn,
    fc.func(result),
    fc.func(result),
    resultOf(fn),
    resultOf(fn),
    (n, m, f, g, k, h, u, v) => {
      const pairs = [
        [map(m, same), m],
        [map(m, (x) => g(f(x))), map(map(m, f), g)],
        [ap(of(same), m), m],
        [ap(of(f), of(n)), of(f(n))],
        [
          ap(u, of(n)),
          ap(
            of((each) => each(n)),
            u,
          ),
        ],
        [
          ap(
            ap(
              map(u, (a) => (b) => (x) => a(b(x))),
              v,
            ),
            m,
          ),
          ap(u, ap(v, m)),
        ],
        [chain(of(n), k), k(n)],
        [chain(m, of), m],
        [chain(chain(m, k), h), chain(m, (x) => chain(k(x), h))],
        [bimap(m, same, same), m],
        [bimap(m, f, g), mapLeft(map(m, g), f)],
      ];
      for (const [left, right] of pairs) expect(left).toEqual(right);
    },
  );
  fc.assert(laws, { seed: 1 });
});
