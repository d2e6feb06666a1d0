import { bracket, err, isResult, ok } from "faultline";
import { boom, later } from "../support/async.js";

const ENDS = ["ok", "err", "throw"];
const ways = ENDS.flatMap((end) => [false, true].map((isAsync) => ({ end, isAsync })));

function act(name: string, { end, isAsync }, log: string[]): any {
  const finish = () => {
    log.push(name);
    if (end === "throw") throw name;
    return end === "ok" ? ok(name) : err(name);
  };
  return isAsync ? later(0).then(finish) : finish();
}

test("in every order of Oks, Errs and throws, what was acquired is released once, and no throw is lost", async () => {
  for (const [acquire, use, release] of ways.flatMap((a) => ways.flatMap((b) => ways.map((c) => [a, b, c])))) {
    const log: string[] = [];
    const run = () =>
      bracket(
        () => act("acquire", acquire, log),
        () => act("use", use, log),
        () => act("release", release, log),
      );
    let isSync = true;
    const ending = await (async () => {
      const chain = run();
      isSync = isResult(chain);
      return (await chain).toJSON();
    })().catch((thrown) => ({
      thrown: thrown.name === "SuppressedError" ? [thrown.suppressed, thrown.error] : thrown,
    }));

    const ran = Object.entries(acquire.end === "ok" ? { acquire, use, release } : { acquire });
    const [thrown, error] = ["throw", "err"].map((end) => ran.find(([, way]) => way.end === end)?.[0]);
    const failed = ran.filter(([, way]) => way.end !== "ok").map(([name]) => name);
    expect({ log, ending, isSync }).toEqual({
      log: ran.map(([name]) => name),
      ending: thrown
        ? { thrown: failed.length > 1 ? failed : thrown }
        : error
          ? { ok: false, error }
          : { ok: true, value: "use" },
      isSync: ran.every(([, way]) => !way.isAsync),
    });
  }
});

test("release gets the resource and how its use went", () => {
  const seen: unknown[] = [];
  const release = (resource, result) => seen.push(resource, result);
  expect(
    bracket(
      () => ok("db"),
      () => err("no"),
      release,
    ),
  ).toBeErr("no");
  expect(() => bracket(() => ok("db"), boom, release)).toThrow("boom");
  expect(() =>
    bracket(
      () => ok("db"),
      () => 5 as any,
      release,
    ),
  ).toThrow("expected a Result");
  expect(seen).toEqual(["db", err("no"), "db", expect.anything(), "db", expect.anything()]);
  expect(seen[3]).toBeFault({ kind: "Caught", message: "boom" });
});

test("misuse is found before anything is acquired", () => {
  expect(() => bracket(boom, ok, undefined as any)).toThrow(/three functions: write bracket/);
});
