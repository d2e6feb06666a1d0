// Starts service.ts and a price server on loopback ports, and sends the service some orders.
import { getRequestListener } from "@hono/node-server";
import { pino } from "pino";
import { serve } from "./serve.js";
import { createService, openDatabase } from "./service.js";

// The price server is busy on the first visit, and knows only tea.
let visits = 0;
const prices = await serve(({ url }, response) => {
  if (++visits === 1) response.writeHead(503, { "retry-after": "0" }).end();
  else if (url === "/prices/tea") response.end('{ "cents": 300 }');
  else response.writeHead(401).end("<h1>Who are you?</h1>");
});

function write(line: string) {
  const { err } = JSON.parse(line.replaceAll(prices.origin, "http://prices")) as { err: Record<string, unknown> };
  console.log(`  log: ${JSON.stringify({ kind: err.kind, message: err.message, details: err.details })}`);
}

const db = await openDatabase();
const app = createService({ db, log: pino({}, { write }), prices: { origin: prices.origin, key: "s3cr3t" } });
const listener = getRequestListener(app.fetch);
const service = await serve((request, response) => void listener(request, response));

const headers = { "content-type": "application/json" };
for (const order of [
  { account: "ada", item: "tea", quantity: 2 },
  { account: "ada", item: 7, quantity: 0 },
  { account: "ada", item: "tea", quantity: 5 },
  { account: "bob", item: "tea", quantity: 1 },
  { account: "ada", item: "gold", quantity: 1 },
]) {
  console.log(JSON.stringify(order));
  const response = await fetch(`${service.origin}/orders`, { method: "POST", headers, body: JSON.stringify(order) });
  console.log(`  ${response.status} ${await response.text()}`);
}
console.log("stored:", (await db.query("select item, cents, balance from orders, accounts")).rows);

service.close();
prices.close();
await db.close();
