// What the docs warn of: libraries that take a chain for a promise. The recipes there show what to write.
import { script } from "../support/process.js";

test("graphql-js sends an Err to the client whole, unless the resolver ends the chain", () => {
  const { stdout } = script(`import { buildSchema, graphql } from "graphql";
    const schema = buildSchema("type Query { name: String }");
    const chain = () => err(fault("private"));
    for (const name of [chain, () => chain().or("nobody")]) {
      console.log(JSON.stringify(await graphql({ schema, source: "{ name }", rootValue: { name } })).includes("private"));
    }`);
  expect(stdout).toBe("true\nfalse\n");
});

test("Sentry's startSpan makes a promise of a bare Result, and leaves a boxed one or a real promise as it is", () => {
  const { stdout, stderr } = script(`import * as Sentry from "@sentry/node";
    const inSpan = (work) => Sentry.startSpan({ name: "work" }, work);
    console.log(isResult(inSpan(() => err(1))), inSpan(() => ({ result: err(1) })).result, await inSpan(() => errAsync(2).toPromise()));`);
  expect(stderr + stdout).toBe("false Err(1) Err(2)\n");
});
