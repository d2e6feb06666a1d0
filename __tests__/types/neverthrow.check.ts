// What code that was written for neverthrow relies on.
import { type AsyncResult, err, errAsync, ok, okAsync, type Result, wrap } from "faultline";
import { exactly } from "./exactly.js";

declare const result: Result<number, "a">;
declare const pending: AsyncResult<number, "a">;

exactly<"a">()(result.mustErr());
exactly<"a" | Promise<"a">>()(pending.mustErr());

export const both: Result<number, string>[] = [ok<number, string>(1), err<number, string>("no")];
export const later: AsyncResult<number, string>[] = [okAsync<number, string>(1), errAsync<number, string>("no")];
exactly<AsyncResult<number, never>>()(okAsync(1));
exactly<AsyncResult<never, string>>()(errAsync("no"));
// @ts-expect-error the second type argument is the error's
void err<string, number>("no");

export const promised = (): AsyncResult<number, string> => wrap(new Promise((resolve) => resolve(1)), String);

interface Store {
  load(): AsyncResult<number, Error>;
  save(): AsyncResult<void, Error>;
}
export const partial = { load: () => okAsync(1) } as Store;

// The overload for a promise must not take a function's expected type away.
export const literal: Result<"a"> = wrap(() => "a");
export const pair: Result<[number, "b"], string> = wrap(() => [1, "b"], String);
export const awaited: AsyncResult<{ kind: "c" }> = wrap(async () => ({ kind: "c" }));
