// No failure is lost: in any nest of the combinators, each Err and each throw can be found from what comes out.
import fc from "fast-check";
import { all, any, bracket, collect, each, err, fault, gen, ok, retry, timeout, viaThrow } from "faultline";

/** The failures that one run met. */
class Ledger {
  readonly owed = new Set<string>();
  #count = 0;

  fail() {
    const name = `failure ${++this.#count};`;
    this.owed.add(name);
    return name;
  }
}

type Program = (ledger: Ledger) => any;

const leaf = fc
  .tuple(fc.constantFrom("ok", "err", "err", "throw"), fc.boolean())
  .map(([end, isAsync]): Program => (ledger) => {
    const finish = () => {
      if (end === "throw") throw new Error(ledger.fail());
      return end === "ok" ? ok(1) : err(fault(ledger.fail()));
    };
    return isAsync ? Promise.resolve().then(finish) : finish();
  });

/** Runs a program as a chain, as `yield*` needs one. */
const chain = (program: Program, ledger: Ledger) => ok().then(() => program(ledger));

/** Each takes two programs. What the docs say is dropped, such as an earlier attempt of `retry`, is never run. */
const NESTS: Record<string, (a: Program, b: Program) => Program> = {
  then: (a, b) => (ledger) => chain(a, ledger).then(() => b(ledger)),
  context: (a) => (ledger) => chain(a, ledger).context("context"),
  always: (a, b) => (ledger) =>
    ok()
      .then(async () => a(ledger))
      .always(() => chain(b, ledger).must()),
  bracket: (a, b) => (ledger) =>
    bracket(
      ok,
      () => a(ledger),
      () => b(ledger),
    ),
  "finally in gen": (a, b) => (ledger) => {
    const last = async () => await chain(b, ledger);
    return gen(async function* () {
      // JavaScript itself drops a throw when `finally` fails, so the body only gives Errs.
      const body = await Promise.resolve()
        .then(() => a(ledger))
        .catch((thrown) => err(fault("threw", { cause: thrown })));
      try {
        return yield* body;
      } finally {
        yield* await last();
      }
    });
  },
  viaThrow: (a, b) => (ledger) =>
    viaThrow(
      async (run) => {
        try {
          return await run();
        } catch (thrown) {
          await chain(b, ledger).must();
          throw thrown;
        }
      },
      async () => a(ledger),
    ),
  timeout: (a) => (ledger) => timeout(() => a(ledger), 60_000),
  retry: (a) => (ledger) => retry(() => a(ledger), { attempts: 1 }),
  each: (a, b) => (ledger) => each([a, b], (program) => program(ledger)),
  all: (a) => (ledger) => all([ok(), chain(a, ledger)]),
};

/** These gather errors, and a throw or an Ok ends them at once, so they are given only Errs. */
const errs = fc.constantFrom(collect, any).map(
  (gather: any): Program =>
    (ledger) =>
      gather([err(fault(ledger.fail())), Promise.resolve(err(fault(ledger.fail())))]).context("gathered"),
);

const { program } = fc.letrec<{ program: Program }>((tie) => ({
  program: fc.oneof({ maxDepth: 4 }, leaf, errs, {
    weight: 4,
    arbitrary: fc
      .tuple(fc.constantFrom(...Object.keys(NESTS)), tie("program"), tie("program"))
      .map(([name, a, b]) =>
        Object.assign(NESTS[name](a, b), { toString: () => `${name}(${String(a)}, ${String(b)})` }),
      ),
  }),
}));

test("every failure is in the stored form of what comes out", async () => {
  const property = fc.asyncProperty(program, async (run) => {
    const ledger = new Ledger();
    const outcome = await Promise.resolve()
      .then(() => run(ledger))
      .then(
        (result) => result.error,
        (thrown) => thrown,
      );
    const stored = JSON.stringify(fault("outcome", { cause: outcome }));
    expect([...ledger.owed].filter((name) => !stored.includes(name))).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 1500 });
});
