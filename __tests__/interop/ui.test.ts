// React and Vue write to what they are given. Each runs in a child process, as a Result once made React loop for ever.
import { script } from "../support/process.js";

const LIMITS = { timeout: 20_000, killSignal: "SIGKILL" } as const;
const MEMORY_CAP = "--max-old-space-size=200";

test.each(["development", "production"])("React's server serializer refuses a Result at once, in %s", (mode) => {
  const { stdout, stderr } = script(
    `import { text } from "node:stream/consumers";
    import { PassThrough } from "node:stream";
    import { renderToPipeableStream } from "react-server-dom-webpack/server.node";
    const actions = [async () => ok(1), async () => err("no"), () => okAsync(1), () => okAsync(1).toPromise(),
      async () => Object.freeze(ok(1)), async () => toPublic(okAsync(1))];
    for (const action of actions) {
      let refusal;
      const stream = renderToPipeableStream({ returned: Promise.resolve(action()) }, {}, { onError: (e) => void (refusal = e) });
      const sent = await text(stream.pipe(new PassThrough()));
      console.log(refusal ? refusal.name + " " + /write toPublic/.test(refusal.message) : sent.includes('{"ok":true,"value":1}'));
    }`,
    { ...LIMITS, flags: [MEMORY_CAP, "--conditions=react-server"], env: { NODE_ENV: mode } },
  );
  expect(stderr + stdout).toBe(`${"TypeError true\n".repeat(5)}true\n`);
});

test("React's use gives a chain's Result, and never changes a Result", () => {
  const { stdout, stderr } = script(
    `import { text } from "node:stream/consumers";
    import { createElement, use } from "react";
    import { prerenderToNodeStream } from "react-dom/static";
    const result = ok(1);
    for (const usable of [okAsync(1), errAsync(2), okAsync(3).toPromise(), result.toPromise(), result]) {
      const Page = () => createElement("p", null, use(usable).match({ ok: (n) => "ok " + n, err: (n) => "err " + n }));
      const rendering = prerenderToNodeStream(createElement(Page), { onError() {} });
      console.log(await rendering.then(({ prelude }) => text(prelude), (e) => e.name));
    }
    console.log(result, Object.keys(result));`,
    { ...LIMITS, flags: [MEMORY_CAP] },
  );
  expect(stderr + stdout).toBe(
    "<p>ok 1</p>\n<p>err 2</p>\n<p>ok 3</p>\n<p>ok 1</p>\nTypeError\nOk(1) [ 'ok', 'value' ]\n",
  );
});

test("a chain and a Result work in Vue's ref and reactive, and frozen", () => {
  const { stdout, stderr } = script(
    `import { reactive, ref } from "vue";
    const chain = () => wrap(Promise.resolve(1));
    for (const held of [ref(chain()).value, reactive({ chain: chain() }).chain, ref(ok(1)).value, Object.freeze(chain())])
      console.log((await held.map((n) => n + 1)).value, (await held).value, await held.or(0));
    console.log(formatBrief(ref(err(fault("no"))).value.context("outer").error));`,
    LIMITS,
  );
  expect(stderr + stdout).toBe(`${"2 1 1\n".repeat(4)}ERROR: outer: no\n`);
});
