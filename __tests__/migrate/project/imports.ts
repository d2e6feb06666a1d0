import * as never from "neverthrow";
import { ok as good, ResultAsync as Later, type Result as Outcome } from "neverthrow";
import { errAsync, fromThrowable } from "./everything.js";
import { fail, nt, ok, Result, ResultAsync } from "./results.js";
import { boom, show } from "./show.js";

// These names are taken, so the command has to import its own under others.
const wrap = "mine";
const all = "mine too";

const aliased = (n: number): Outcome<number, string> => good(n);
const later = (n: number): Later<number, string> => Later.fromPromise(Promise.resolve(n), String);
show("aliases", aliased(1).unwrapOr(0), await later(2), wrap, all);

const spaced = (n: number): never.ResultAsync<number, string> => (n > 0 ? never.okAsync(n) : never.errAsync("low"));
show("namespace", await spaced(0), never.Result.combine([never.ok(1), never.ok(2)]));

const passedOn = (n: number): Result<number, string> => (n > 0 ? ok(n) : fail("low"));
const passedOnLater = (): ResultAsync<number, string> => ResultAsync.fromPromise(Promise.reject("no"), String);
show("re-exports", Result.combine([passedOn(1), passedOn(0)]), await passedOnLater(), nt.ok(1).unwrapOr(0));
show("export *", await errAsync("no"), fromThrowable(boom, String)());

const inline = (n: number): import("neverthrow").ResultAsync<number, string> => later(n);
show("import type", await inline(3));
