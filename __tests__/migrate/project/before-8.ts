// Before neverthrow 8, the one type argument of `orElse` may be its error's.
import { err, errAsync, ok, Result, ResultAsync } from "neverthrow-7";
import { show } from "./show.js";

type Failure = { sort: "lost" | "late" };
const failed = (): Result<number, string> => err("no");

const plain: Result<number, Error> = failed().orElse<Error>((text) => (text ? err(new Error(text)) : ok(1)));
const tagged = failed().orElse<Failure>(() => err({ sort: "lost" }));
const later = errAsync<number, string>("no").orElse<Failure>(() => errAsync({ sort: "late" }));
const both: [Result<number, Failure>, ResultAsync<number, Failure>] = [tagged, later];
show("orElse", plain, both[0], await both[1]);
