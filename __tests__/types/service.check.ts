import {
  type AsyncResult,
  defineFault,
  err,
  type Fault,
  type FaultOf,
  fromPublic,
  ok,
  type PublicResult,
  type Result,
  toPublic,
  viaThrow,
} from "faultline";
import { fromRequest, fromResponse, toHttpError, toResponse } from "faultline/http";
import { exactly } from "./exactly.js";

declare const transaction: <T>(work: (tx: Date) => Promise<T>) => Promise<T>;
declare const transactionNow: <T>(work: (tx: Date) => T) => T;
declare const pending: AsyncResult<number, "a">;
declare const result: Result<number, "r">;

exactly<AsyncResult<number, "a" | Fault<"Caught">>>()(
  viaThrow(
    (run) => transaction(run),
    (_tx: Date) => pending,
  ),
);
exactly<AsyncResult<number, "r" | Fault<"Caught">>>()(
  viaThrow(
    (run) => transaction(run),
    async (_tx: Date) => result,
  ),
);
exactly<Result<number, "r" | Fault<"Caught">>>()(
  viaThrow(
    (run) => transactionNow(run),
    (_tx: Date) => result,
  ),
);

const NotFound = defineFault("NotFound");
const sent = toPublic(result.then((n) => (n ? ok(n) : err(NotFound()))));
exactly<PublicResult<number, "NotFound" | "Caught">>()(sent);
export const handled: Result<number, Fault<"Caught"> | Fault<"Invalid">> = fromPublic(sent).recover("NotFound", () =>
  ok(0),
);
export const later: AsyncResult<number> = fromPublic(Promise.resolve(sent));
exactly<Result<unknown, Fault>>()(fromPublic(JSON.parse("")));
// @ts-expect-error no such kind was sent
void fromPublic(sent).recover("Other", () => ok(0));

exactly<Response>()(toResponse(result));
exactly<Response | Promise<Response>>()(toResponse(pending));
void fromResponse(fetch("/")).recover("Http", (e) => ok(exactly<number | undefined>()(e.details.retryAfter)));

declare const schema: { "~standard": { validate(value: unknown): Promise<{ value: Date }> } };
exactly<AsyncResult<Date, Fault<"Unreadable"> | Fault<"Syntax"> | Fault<"Invalid">>>()(
  fromRequest(new Request("/"), schema),
);
exactly<number>()(result.must(toHttpError));
exactly<number>()(result.must((e) => exactly<"r">()(e)));

const Locked = defineFault("Locked", { message: (d: { until: Date }) => `locked until ${d.until.toISOString()}` });
declare const signedIn: Result<number, FaultOf<typeof NotFound> | FaultOf<typeof Locked>>;
exactly<Fault<"Locked", { until: Date }>>()(signedIn.recover(NotFound, () => ok(0)).mustErr());
exactly<Result<number, never>>()(signedIn.recover([NotFound, Locked], () => ok(0)));
void signedIn.recover(Locked, (e) => ok(exactly<Date>()(e.details.until)));
exactly<typeof signedIn>()(signedIn.recover({ code: "23505" }, () => ok(0)));
exactly<typeof signedIn>()(signedIn.recover({ cause: RangeError }, () => ok(0)));
// @ts-expect-error the chain has no such kind
void signedIn.recover(defineFault("Other"), () => ok(0));
