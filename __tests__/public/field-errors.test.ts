import { collect, err, fault, fieldErrors, fromPublic, propagate, toPublic, validate } from "faultline";
import { fromResponse, toHttpError, toResponse } from "faultline/http";
import { z } from "zod";

const Order = z.object({
  items: z.array(z.object({ qty: z.number().min(1, "too few").multipleOf(2, "not even") })),
  "gift/note": z.string("a text"),
});
const check = validate(Order, { items: [{ qty: -1 }] });
const refused = check.context({ status: 422, publicMessage: "Not valid." });
const BY_FIELD = { "items[0].qty": ["too few", "not even"], '["gift/note"]': ["a text"] };
const overTheWire = (result) => fromPublic(JSON.parse(JSON.stringify(toPublic(result))));

test("fieldErrors gives the same messages on the server and on the client", async () => {
  const errors = [
    check,
    check.error,
    refused.error,
    collect([check, err(fault("no field"))]).context("cannot import").error,
    overTheWire(refused).error,
    overTheWire(collect([refused])).error,
    (toPublic(refused) as any).error,
    toPublic(refused),
    toHttpError(refused),
    toHttpError(toHttpError(refused)),
    (await fromResponse(toResponse(refused)).context("cannot order")).error,
  ];
  expect(errors.map(fieldErrors)).toEqual(errors.map(() => BY_FIELD));
});

test("the whole value is the field with no name, and any name is an own key", () => {
  expect(fieldErrors(validate(z.string("a text"), 1))).toEqual({ "": ["a text"] });
  expect(Object.keys(fieldErrors({ errors: [{ detail: "no", pointer: "#/__proto__" }] }))).toEqual(["__proto__"]);
});

test("anything else has none, and nor has a failure whose cause is a check", () => {
  const endless: unknown[] = [fault("x")];
  endless.push(endless);
  const others = [undefined, "text", fault("x"), { errors: [null, 1] }, endless, fault("bad config", check.error)];
  expect(others.map(fieldErrors)).toEqual(others.map(() => ({})));
});

test("toHttpError has the errors only where a problem has them", () => {
  expect([toHttpError(refused).errors?.length, toHttpError(check).errors]).toEqual([3, undefined]);
});

test("a server that passes on what fromPublic gave answers as the first one did", async () => {
  const tooMany = validate(z.array(z.string()), new Array(3001).fill(0)).context({ status: 422, publicMessage: "No." });
  const list = collect([refused, err(fault("x", { status: 422, publicMessage: "Sold out." }))]);
  for (const result of [
    refused,
    tooMany,
    list,
    check.context({ status: 400 }),
    list.mapErr((e) => propagate(e, { publicMessage: "Some rows failed." })),
  ]) {
    const [first, second] = [toResponse(result), toResponse(overTheWire(result).context("cannot forward"))];
    expect([second.status, await second.json()]).toEqual([first.status, await first.json()]);
  }
});
