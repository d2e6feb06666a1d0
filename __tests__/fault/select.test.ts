import { defineFault, err, errAsync, fault, findCause, ok, wrap } from "faultline";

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

describe("recover under context", () => {
  class NoUser extends Error {}
  const handOver = (e: unknown) => ok(e);

  test("a class finds its instance, and the step gets that", async () => {
    const error = new NoUser();
    expect(err(error).context("a").context("b").recover(NoUser, handOver).value).toBe(error);
    expect((await errAsync(error).context("a").recover(NoUser, handOver)).value).toBe(error);
  });

  test("a class does not find what wrap caught, or the cause of another failure", () => {
    const caught = wrap(() => JSON.parse("{")).context("a");
    expect([caught.recover(SyntaxError, handOver).ok, caught.recover({ cause: SyntaxError }, handOver).ok]).toEqual([
      false,
      true,
    ]);
    expect(err(fault("other", { cause: new NoUser() })).recover(NoUser, handOver).ok).toBe(false);
  });

  test("fields pick an error only if it has them all", () => {
    const error = { _tag: "NotFound", id: 7 };
    const pick = (fields: any) => err(error).context("a").recover(fields, handOver).value;
    expect([{ _tag: "NotFound" }, [{ _tag: "Gone" }, { id: 7 }], { _tag: "NotFound", id: 8 }].map(pick)).toEqual([
      error,
      error,
      undefined,
    ]);
    expect(pick({ code: undefined, id: 7 })).toBe(error);
    expect(err({ code: "E", table: "a" }).recover({ code: "E", table: "b" } as any, handOver).ok).toBe(false);
    expect(() => pick({})).toThrow(TypeError);
  });
});
