import fc from "fast-check";
import { err, ok } from "faultline";
import * as E from "fp-ts/Either";
import * as neverthrow from "neverthrow";

const SEEDED = { seed: 20261221, numRuns: 300 };

const operation = fc.record({
  name: fc.constantFrom("andThen", "orElse", "map", "mapErr"),
  add: fc.nat(9),
  isAsync: fc.boolean(),
});
const stepOf = (add, good, bad) => (n) => ((n + add) % 3 ? good(n + add) : bad(n - add));
const FP_TS = { andThen: E.flatMap, orElse: E.orElse, map: E.map, mapErr: E.mapLeft } as any;

test("random programs end as they do in neverthrow and fp-ts", async () => {
  const property = fc.asyncProperty(fc.nat(50), fc.array(operation), async (start, program) => {
    let ours: any = ok(start);
    let theirs: any = neverthrow.okAsync(start);
    let either: any = E.right(start);
    for (const { name, add, isAsync } of program) {
      const callback = (good, bad) => (name.startsWith("map") ? (n) => n + add : stepOf(add, good, bad));
      ours = ours[name](isAsync ? async (n) => callback(ok, err)(n) : callback(ok, err));
      theirs = theirs[name](callback(neverthrow.ok, neverthrow.err));
      either = FP_TS[name](callback(E.right, E.left))(either);
    }
    expect(await ours).toEqual((await theirs).match(ok, err));
    expect(await ours).toEqual(E.matchW(err, ok)(either));
  });
  await fc.assert(property, SEEDED);
});

test("the monad laws hold, for sync and async steps", async () => {
  const result = fc.oneof(fc.nat().map(ok), fc.nat().map(err));
  const step = fc.tuple(fc.func(result), fc.boolean()).map(([fn, isAsync]) => (isAsync ? async (n) => fn(n) : fn));
  const property = fc.asyncProperty(
    fc.nat(),
    result.map((m) => [m]),
    step,
    step,
    async (n, [m]: any, f: any, g: any) => {
      expect(await ok(n).then(f)).toEqual(await f(n));
      expect(await m.then(ok)).toEqual(m);
      expect(await m.then(f).then(g)).toEqual(await m.then((x) => ok(x).then(f).then(g)));
    },
  );
  await fc.assert(property, SEEDED);
});
