import { expectTypeOf } from "expect-type";
import {
  amend,
  type AsyncResult,
  defineFault,
  err,
  type ExecDetails,
  type Fault,
  fault,
  findCause,
  helpIf,
  isFault,
  matchFault,
  note,
  ok,
  propagate,
  type Result,
  secret,
  toFault,
} from "faultline";
import { exactly } from "./exactly.js";

interface Limit {
  max: number;
}
const NotFound = defineFault("NotFound", { status: 404, message: (d: { id: string }) => `no user ${d.id}` });
const TooBig = defineFault("TooBig", { message: (d: Limit) => `over ${d.max}` });
const Closed = defineFault("Closed");
type NotFound = Fault<"NotFound", { id: string }>;
type Known = NotFound | Fault<"TooBig", Limit> | Fault<"Closed">;
declare const e: Known;
declare const anything: unknown;
declare const result: Result<number, Known | "text">;

exactly<Fault<"Fault">>()(fault("x"));
exactly<NotFound>()(NotFound({ id: "7" }, { cause: 1 }));
exactly<Fault<"Closed">>()(Closed());
export const general: Fault[] = [TooBig({ max: 1 }), NotFound({ id: "" })];
export const errors: Error[] = general;
// @ts-expect-error details are required
NotFound();
// @ts-expect-error and typed
NotFound({ id: 7 });
// @ts-expect-error a Fault is immutable
e.message = "other";
expectTypeOf<Fault<"Exec">["details"]>().toEqualTypeOf<Readonly<ExecDetails>>();
expectTypeOf<Fault<"Timeout">["details"]["ms"]>().toEqualTypeOf<number>();

exactly<Known>()(propagate(note(amend(e, { op: "x" }), "n")));
exactly<Known>()(helpIf(e, (f) => f.kind === "Closed", "h"));
exactly<Fault<"Caught"> | null>()(propagate(new Error() as Error | null));
exactly<Fault>()(toFault(anything));
exactly<string>()(secret("x" as string).reveal());
exactly<RangeError | undefined>()(findCause(anything, RangeError));
exactly<NotFound | undefined>()(findCause(anything, NotFound));
exactly<Fault<"Exec"> | undefined>()(findCause(anything, "Exec"));
exactly<string | undefined>()(findCause(anything, (cause): cause is string => !!cause));
if (NotFound.is(anything)) exactly<string>()(anything.details.id);
if (isFault(anything, "Timeout")) exactly<number>()(anything.details.ms);
if (isFault(e, "TooBig")) exactly<number>()(e.details.max);

// matchFault is exhaustive.
exactly<string | number | null>()(
  matchFault(e, { NotFound: (f) => f.details.id, TooBig: (f) => f.details.max, Closed: () => null }),
);
exactly<string | boolean>()(matchFault(e, { NotFound: (f) => f.details.id, _: (f) => !f.kind }));
exactly<number>()(matchFault(anything, { Timeout: (f) => f.message.length, _: () => 0 }));
// @ts-expect-error a kind is missing
matchFault(e, { NotFound: () => 1, TooBig: () => 2 });
// @ts-expect-error no such kind
matchFault(e, { NotFond: () => 1, _: () => 2 });
// @ts-expect-error an unknown error needs `_`
matchFault(anything, { NotFound: () => 1 });
// @ts-expect-error a handler that may be missing does not count
matchFault(e, {} as { NotFound?: () => 1; TooBig: () => 2; Closed: () => 3 });

// recover removes kinds.
exactly<Result<number | string, Fault<"TooBig", Limit> | Fault<"Closed"> | "text">>()(
  result.recover("NotFound", (f) => ok(f.details.id)),
);
exactly<AsyncResult<number, NotFound | "text" | boolean>>()(
  result.recover(["TooBig", "Closed"], async (f) => err(!f.kind)),
);
// @ts-expect-error not a kind of this chain
void result.recover("Timeout", () => ok(1));
