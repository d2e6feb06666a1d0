// Serves Faults as RFC 9457 problems: a client's mistake is explained, and the server's own is not.
import { defineFault, err, ok, wrap } from "faultline";
import { toProblem } from "faultline/format";
import { serve } from "./serve.js";

const NotFound = defineFault("NotFound", { status: 404, message: (d: { id: string }) => `no user ${d.id}` });
const ROWS = new Map([
  ["1", '{"name":"Ada"}'],
  ["2", "{corrupt"],
]);

function findUser(id: string) {
  const row = ROWS.get(id);
  return (row ? ok(row) : err(NotFound({ id })))
    .then((text) => wrap((): unknown => JSON.parse(text)))
    .context({ details: { table: "users" } });
}

const { origin, close } = await serve(({ url = "" }, response) => {
  findUser(url.replace("/users/", "")).match({
    ok: (user) => response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(user)),
    err(e) {
      const problem = toProblem(e, { expose: ["id"], instance: url });
      response.writeHead(problem.status, { "content-type": "application/problem+json" }).end(JSON.stringify(problem));
    },
  });
});

for (const id of ["1", "7", "2"]) {
  const response = await fetch(`${origin}/users/${id}`);
  console.log(`${response.status} ${response.headers.get("content-type")}\n${await response.text()}`);
}
close();
