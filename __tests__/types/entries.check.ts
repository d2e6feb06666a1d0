import { type AsyncResult, deserialize, type Fault, ok, type Result, type Source } from "faultline";
import plugin from "faultline/eslint";
import { formatBrief, formatJson, formatLocated, formatTable, toLsp } from "faultline/format";
import { Applicative, fromEither, fromOption, fromTaskEither, toEither, toOption, toTaskEither } from "faultline/fp-ts";
import { matchers } from "faultline/jest";
import { parseJson } from "faultline/json";
import { fromNeverthrow, toNeverthrow } from "faultline/neverthrow";
import { capture, checkErr, main, readSource, report } from "faultline/node";
import { parseYaml } from "faultline/yaml";
import { sequenceS } from "fp-ts/lib/Apply.js";
import type { Either } from "fp-ts/lib/Either.js";
import type { ResultAsync } from "neverthrow";
import type { Diagnostic } from "vscode-languageserver-types";
import { exactly } from "./exactly.js";

declare const result: Result<number, "a">;
declare const pending: AsyncResult<number, "a">;
declare const schema: { "~standard": { validate(value: unknown): { value: Date } } };
declare const assertion: jest.Matchers<void>;

exactly<Result<Fault, Fault<"Invalid">>>()(deserialize(1));
exactly<Result<unknown, Fault<"Syntax">>>()(parseJson(""));
exactly<Result<Date, Fault<"Syntax"> | Fault<"Invalid">>>()(parseJson("", schema));
exactly<Result<Date, Fault<"Syntax"> | Fault<"Invalid">>>()((Math.random() ? parseYaml : parseJson)("", schema));
exactly<AsyncResult<Source, Fault<"Unreadable">>>()(readSource(""));
exactly<AsyncResult<{ stdout: string; stderr: string }, Fault<"Exec">>>()(capture("git"));
export const diagnostics: Diagnostic[] = toLsp(1);

exactly<number>()(checkErr(result));
exactly<undefined>()(checkErr(null as Error | null));
exactly<number>()(main(() => result));
export async function awaited() {
  exactly<number>()(await checkErr(pending));
  exactly<number>()(checkErr(await pending));
  exactly<number>()(await main(async () => result));
  exactly<number>()(await main(() => pending));
}
for (const format of [formatBrief, formatJson, formatLocated, formatTable]) report(1, { format });

exactly<Result<number, "a">>()(fromNeverthrow(toNeverthrow(result)));
exactly<ResultAsync<number, "a">>()(toNeverthrow(pending));
exactly<AsyncResult<number, "a">>()(fromNeverthrow(toNeverthrow(pending)));
exactly<Either<"a", number>>()(toEither(result));
exactly<Result<number, "a">>()(fromEither(toEither(result)));
exactly<AsyncResult<number, "a">>()(fromTaskEither(toTaskEither(() => pending)));
exactly<Result<number, string>>()(fromOption(toOption(result), String));
export const record: Result<{ a: number; b: number }, "a"> = sequenceS(Applicative)({ a: result, b: result });

assertion.toBeOk(ok(1));
assertion.toBeFault({ kind: "Caught", message: /x/ });
// @ts-expect-error no such field
assertion.toBeFault({ kinds: "Caught" });
export const loaded = [matchers.toBeErr, plugin.configs.recommended.rules];
