// A whole service. `POST /orders` validates its body, asks another server for a price, and pays in a transaction.
// Each Err is logged with all its context, and answered with only what the client may see. A bug that throws in a
// step gets no context: it goes to Hono, which prints it and answers with a plain 500.
import { PGlite, type Transaction } from "@electric-sql/pglite";
import { defineFault, type Fault, fromNullable, gen, isFault, retry, secret, timeout, viaThrow, wrap } from "faultline";
import { toProblem } from "faultline/format";
import { fromRequest, fromResponse, toResponse } from "faultline/http";
import { Hono } from "hono";
import type { Logger } from "pino";
import { z } from "zod";

const Order = z.object({
  account: z.string("an account is a name"),
  item: z.string("an item is a name"),
  quantity: z.int("a quantity is a whole number").min(1, "order at least one"),
});
type Order = z.infer<typeof Order>;

const Price = z.object({ cents: z.int().positive() });

// `message` is for the log. `publicMessage` and the details that `expose` names are for the client.
const NoAccount = defineFault("NoAccount", {
  status: 404,
  message: (d: { account: string }) => `no row for ${d.account} in accounts`,
  publicMessage: (d) => `There is no account named ${d.account}.`,
});

const NoFunds = defineFault("NoFunds", {
  status: 402,
  message: (d: { balance: number; shortBy: number }) => `a balance of ${d.balance} is too low`,
  publicMessage: "The account has too little money.",
  expose: ["shortBy"],
});

export interface Services {
  readonly db: PGlite;
  readonly log: Logger;
  /** The server that knows the prices, and the key to it. */
  readonly prices: { readonly origin: string; readonly key: string };
}

export async function openDatabase(): Promise<PGlite> {
  const db = await PGlite.create();
  await db.exec(`
    create table accounts (name text primary key, balance int not null);
    create table orders (id serial primary key, account text not null, item text not null, cents int not null);
    insert into accounts values ('ada', 1000);
  `);
  return db;
}

/** A server that is slow or down may do better in a moment, and one that has refused will not. */
const isWorthRetrying = (e: Fault) => (isFault(e, "Http") ? e.details.status >= 500 : e.kind !== "Invalid");

function fetchPrice({ origin, key }: Services["prices"], item: string) {
  const url = `${origin}/prices/${encodeURIComponent(item)}`;
  const ask = (signal: AbortSignal) => fromResponse(fetch(url, { signal, headers: { authorization: key } }), Price);
  return retry(() => timeout(ask, 5000), {
    when: isWorthRetrying,
    delay: (e) => (e.kind === "Http" ? e.details.retryAfter : undefined),
    maxDelay: 2000,
  }).context({
    op: "FetchPrice",
    message: `cannot get the price of ${item}`,
    details: { key: secret(key) },
    status: 502,
    publicMessage: "Prices are not available just now.",
  });
}

function firstRow<Row>(tx: Transaction, sql: string, values: unknown[]) {
  return wrap(tx.query<Row>(sql, values)).map(({ rows }) => rows.at(0));
}

/** An Err at any step rolls back the steps before it. */
function pay(tx: Transaction, { account, item }: Order, cents: number) {
  return gen(function* () {
    const insert = "insert into orders (account, item, cents) values ($1, $2, $3) returning id";
    const order = yield* firstRow<{ id: number }>(tx, insert, [account, item, cents]);
    const update = "update accounts set balance = balance - $2 where name = $1 returning balance";
    const { balance } = yield* firstRow<{ balance: number }>(tx, update, [account, cents])
      .then((row) => fromNullable(row, () => NoAccount({ account })))
      .ensure(
        (row) => row.balance >= 0,
        (row) => NoFunds({ balance: row.balance + cents, shortBy: -row.balance }),
      );
    return { id: order?.id, cents, balance };
  });
}

function placeOrder({ db, prices }: Services, order: Order) {
  return fetchPrice(prices, order.item)
    .then((price) =>
      viaThrow(
        (run) => db.transaction(run),
        (tx: Transaction) => pay(tx, order, price.cents * order.quantity),
      ),
    )
    .context({ message: "cannot place the order", details: { order } });
}

export function createService(services: Services): Hono {
  const logFailure = (e: Fault) => services.log[toProblem(e).status < 500 ? "info" : "error"](e);

  return new Hono().post("/orders", (c) => {
    const placed = fromRequest(c.req.raw, Order)
      .then((order) => placeOrder(services, order))
      .context({ message: "POST /orders failed", op: "PlaceOrder" })
      .onError(logFailure);
    return toResponse(placed, { status: 201 });
  });
}
