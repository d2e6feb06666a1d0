// Serves one recipe on a loopback port, and writes its answers to a file. All that it prints is the recipe's log.
import { defineFault, err, ok, okAsync, validate } from "faultline";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { z } from "zod";

const [host, file, answersFile] = process.argv.slice(2);

/** For each framework: a listener for the recipe's exports, and an error of the framework's own. */
const HOSTS = {
  async Hono({ app }) {
    const { getRequestListener } = await import("@hono/node-server");
    const { HTTPException } = await import("hono/http-exception");
    return [getRequestListener(app.fetch), new HTTPException(403)];
  },
  async Express({ app }) {
    const { default: createError } = await import("http-errors");
    return [app, createError(403)];
  },
  async Koa({ app }) {
    const { default: createError } = await import("http-errors");
    return [app.callback(), createError(403)];
  },
  async Fastify({ app }) {
    const { errorCodes } = await import("fastify");
    await app.ready();
    return [app.routing, new errorCodes.FST_ERR_CTP_BODY_TOO_LARGE()];
  },
  async NestJS({ UsersController }) {
    const { ForbiddenException, Module } = await import("@nestjs/common");
    const { NestFactory } = await import("@nestjs/core");
    class App {}
    Module({ controllers: [UsersController] })(App);
    const app = await (await NestFactory.create(App)).init();
    return [app.getHttpAdapter().getInstance(), new ForbiddenException()];
  },
  async tRPC({ router, responseMeta }) {
    const { TRPCError } = await import("@trpc/server");
    const { createHTTPHandler } = await import("@trpc/server/adapters/standalone");
    return [createHTTPHandler({ router, responseMeta }), new TRPCError({ code: "FORBIDDEN" })];
  },
  async GraphQL({ answer }) {
    const { buildSchema, GraphQLError } = await import("graphql");
    const schema = buildSchema("type User { id: Int } type Query { addUser(name: String): User }");
    // graphql-js has no server. This one repeats the error's status, so that it is checked like the others.
    async function listener(request, response) {
      const { name } = JSON.parse(await text(request));
      const result = await answer(schema, `{ addUser(name: "${name}") { id } }`);
      response.writeHead(result.errors?.[0].extensions.status ?? 200).end(JSON.stringify(result));
    }
    return [listener, new GraphQLError("Forbidden", { extensions: { status: 403 } })];
  },
};

const Busy = defineFault("Busy", {
  status: 429,
  message: "private message",
  publicMessage: "Try again soon.",
  headers: { "Retry-After": "30" },
});
const throwing = (e) => () => {
  throw e;
};
const outcomes = {
  ok: () => ok({ id: 7 }),
  fault: () => err(Busy({ pool: "private pool" }, { cause: new Error("private cause") })),
  invalid: () => validate(z.object({ email: z.email("not an address") }), { email: "ada" }).context({ status: 422 }),
  bug: () => ok().map(throwing(new TypeError("private bug"))),
  unmarked: () => validate(z.object({ key: z.string("private unmarked") }), {}),
  own: () => ok().map(throwing(own)),
  caught: () => ok().thenFn(throwing(own)),
};
globalThis.addUser = ({ name }) => okAsync().then(outcomes[name]).context("private context");

const [listener, own] = await HOSTS[host](await import(pathToFileURL(file)));
const server = createServer(listener).listen(0, "127.0.0.1");
await once(server, "listening");

const answers = {};
for (const name of Object.keys(outcomes)) {
  const response = await fetch(`http://127.0.0.1:${server.address().port}/users`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ name }),
  });
  answers[name] = {
    status: response.status,
    retryAfter: response.headers.get("retry-after"),
    body: await response.text(),
  };
}
server.close().closeAllConnections();
writeFileSync(answersFile, JSON.stringify(answers));
