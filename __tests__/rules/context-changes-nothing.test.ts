// Context and amending change nothing that a program's own tests of an error see.
import fc from "fast-check";
import { amend, defineFault, err, Fault, help, matchFault, note, ok, propagate, relate, suggest } from "faultline";

const NotFound = defineFault("NotFound");

class Base extends Fault {
  describe() {
    return `${this.kind} ${this.code}`;
  }
}
class NoUser extends Base {
  #secret: number;
  constructor(readonly id: number) {
    super(`no user ${id}`, { code: 4 });
    this.#secret = id * 2;
  }
  get double() {
    return this.#secret;
  }
}
class Tagged extends Base {
  override readonly kind = "Other";
  readonly _tag = "Tagged";
  override name = "TaggedError";
  override code = "E_TAGGED";
  constructor(readonly id: number) {
    super();
    this.message = "tagged";
  }
}

const errors = fc
  .tuple(fc.nat(9), fc.nat(2))
  .map(([id, which]) => [new NoUser(id), new Tagged(id), NotFound({ id })][which]!);

const init = fc.record(
  {
    message: fc.constantFrom("cannot load", "cannot save"),
    op: fc.constant("Load"),
    status: fc.constant(503),
    details: fc.constant({ id: -1, double: -1, _tag: "No" }),
    trace: fc.constant(false),
  },
  { requiredKeys: [] },
);

const STEPS: Record<string, (e: any, init: any) => unknown> = {
  context: (e, init) => err(e).context(init).error,
  propagate,
  amend: (e, { details: _details, ...init }) => amend(e, init),
  note: (e) => note(e, "a note"),
  help: (e) => help(e, "a help"),
  relate: (e) => relate(e, new NoUser(-1)),
  suggest: (e) => suggest(e, "prot", ["port"]),
};
const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), init), { maxLength: 12 });

function observe(e: any) {
  const selectors: any[] = [
    Base,
    NoUser,
    Tagged,
    NotFound,
    "NoUser",
    "Other",
    { _tag: "Tagged" },
    { id: 3 },
    { code: 4 },
  ];
  const handlers = { NoUser: () => 1, Other: () => 2, NotFound: (f: any) => f.details.id };
  return {
    instances: [Fault, Error, Base, NoUser, Tagged, NotFound].map((type) => e instanceof type),
    recovered: selectors.map((selector) => err(e).recover(selector, (f: any) => ok([f.id, f.double])).value),
    matched: matchFault(e, handlers as any),
    members: [e.constructor, e.name, e.kind, e.code, e.id, e._tag, e.double, e.describe?.()],
  };
}

test("instanceof, recover, matchFault and a class's members see the same error after any steps", () => {
  fc.assert(
    fc.property(errors, steps, (error, taken) => {
      const before = observe(error);
      expect(observe(taken.reduce((e: unknown, [name, init]) => STEPS[name]!(e, init), error))).toEqual(before);
      expect(observe(error)).toEqual(before);
    }),
    { seed: 1, numRuns: 300 },
  );
});
