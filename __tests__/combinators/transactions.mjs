// Runs viaThrow against a real database, and prints how each transaction ended and what it left.
import { PGlite } from "@electric-sql/pglite";
import { err, fault, viaThrow, wrap } from "faultline";

const db = await PGlite.create();
await db.exec("create table items (name text unique deferrable initially deferred)");

const refused = err(fault("refused"));
const insert = (tx) => wrap(tx.query("insert into items values ('a')")).map(() => "inserted");
const transaction = (run) => db.transaction(run);
const wrapping = (run) => transaction(run).catch((cause) => Promise.reject(new Error("transaction failed", { cause })));
const badRollback = (run) => transaction(run).catch(() => Promise.reject(new Error("rollback failed")));
const twice = (run) => transaction(run).catch(() => transaction(run));
const bug = () => {
  throw new RangeError("bug");
};
const inTurn =
  (...works) =>
  (tx) =>
    works.shift()(tx);
const refuse = (tx) => insert(tx).then(() => refused);
const conflict = (tx) => insert(tx).then(() => insert(tx));

const CASES = {
  commit: [transaction, insert],
  "an Err": [transaction, refuse],
  "a throw": [transaction, (tx) => insert(tx).map(bug)],
  "a failing commit": [transaction, conflict],
  "an Err that the host wraps": [wrapping, refuse],
  "a throw that the host wraps": [wrapping, (tx) => insert(tx).map(bug)],
  "an Err, then a failing rollback": [badRollback, refuse],
  "a throw, then a failing rollback": [badRollback, (tx) => insert(tx).map(bug)],
  "an Err, then a second run that works": [twice, inTurn(refuse, insert)],
  "an Err, then a second run whose commit fails": [twice, inTurn(refuse, conflict)],
  "a failing commit, then an Err": [twice, inTurn(conflict, refuse)],
};

const describeError = ({ kind, code, message, related }) =>
  related.length ? `${message}, and ${related[0].message}` : `${kind} ${code}`;

const report = {};
for (const [name, [host, work]] of Object.entries(CASES)) {
  const describe = (result) => (result === refused ? "the same Err" : (result.value ?? describeError(result.error)));
  const ending = await viaThrow(host, work).toPromise().then(describe, String);
  report[name] = [ending, (await db.query("delete from items")).affectedRows];
}
await db.close();
console.log(JSON.stringify(report));
