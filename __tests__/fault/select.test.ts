import { defineFault, err, fault, findCause, ok } from "faultline";

const NotFound = defineFault("NotFound");
class Busy extends Error {
  static is = () => true;
}
const ERRORS = [NotFound(), new Busy(), fault("taken", { code: "23505" }), fault("x", new RangeError("big")), "text"];

test.each<[string, unknown, number[]]>([
  ["a kind", NotFound, [0]],
  ["a kind's name", "NotFound", [0]],
  ["an object with a test", { is: NotFound.is }, [0]],
  ["a class, even one with its own `is`", Busy, [1]],
  ["a code", { code: "23505" }, [2]],
  ["a cause", { cause: RangeError }, [3]],
  ["a list", [NotFound, Busy], [0, 1]],
])("recover and findCause pick the same errors by %s", (_name, wanted: any, expected) => {
  const picked = (test: (e: unknown) => boolean) => ERRORS.flatMap((e, index) => (test(e) ? index : []));
  expect(picked((e) => err<any>(e).recover(wanted, () => ok()).ok)).toEqual(expected);
  expect(picked((e) => findCause(e, wanted) === e)).toEqual(expected);
});

test("a kind that was compiled to a plain function, as for ES5, is not taken for a class", () => {
  const Compiled = Object.assign(function () {}, NotFound) as any;
  const e = NotFound();
  expect([err(e).recover(Compiled, () => ok(1)), findCause(e, Compiled)]).toEqual([ok(1), e]);
});
