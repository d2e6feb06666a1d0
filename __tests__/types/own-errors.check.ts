import { defineFault, err, Fault, type FaultOf, isFault, matchFault, ok, propagate, type Result } from "faultline";
import { exactly } from "./exactly.js";

// A subclass may do what subclasses of Error do.
class AppError extends Fault {
  declare code?: number;
  override status?: number;
  constructor(message: string, cause?: unknown) {
    super();
    this.name = new.target.name;
    this.message = message;
    this.cause = cause;
  }
  override toJSON() {
    return { text: this.message };
  }
}
class NoUser extends AppError {
  override readonly kind = "NoUser";
  constructor(readonly id: number) {
    super(`no user ${id}`);
  }
}
class Locked extends AppError {
  override readonly kind = "Locked";
  override details: string[] = [];
}

declare const signIn: Result<string, NoUser | Locked>;
exactly<Result<string, NoUser | Locked>>()(signIn.context("cannot sign in"));
exactly<NoUser>()(propagate(new NoUser(1), "x"));
exactly<Result<string | number, Locked>>()(signIn.context("x").recover(NoUser, (e) => ok(e.id)));
exactly<Result<string | number, Locked>>()(signIn.recover("NoUser", (e) => ok(e.id)));
if (!signIn.ok) exactly<number>()(matchFault(signIn.error, { NoUser: (e) => e.id, Locked: (e) => e.details.length }));

class Bare extends Fault {}
export const asDefault: Result<number> = err(new Bare("x", { status: 404 }));

// A Fault of a kind does not pass for an instance of a class that adds nothing.
const NotFound = defineFault("NotFound", { message: (d: { id: number }) => `no ${d.id}` });
const Gone = defineFault("Gone", { message: "gone" });
Gone(new Error("the cause"));
declare const mixed: Result<1, Bare | FaultOf<typeof NotFound>>;
exactly<Result<1, FaultOf<typeof NotFound>>>()(mixed.recover(Bare, () => ok(1 as const)));

declare const anything: unknown;
if (anything instanceof Fault) exactly<Fault>()(anything);
if (anything instanceof NoUser) exactly<NoUser>()(anything);
if (anything instanceof NotFound) exactly<number>()(anything.details.id);
if (isFault(anything) && anything instanceof NoUser) exactly<number>()(anything.id);
declare const either: FaultOf<typeof NotFound> | FaultOf<typeof Gone>;
if (either instanceof NotFound) exactly<number>()(either.details.id);
else exactly<"NotFound" | "Gone">()(either.kind);
declare const own: NoUser | Locked;
if (own instanceof NoUser) exactly<NoUser>()(own);
else exactly<Locked>()(own);

// Fields pick a member of a tagged union.
type Missing = { _tag: "Missing"; id: number };
type Denied = { _tag: "Denied"; status: number };
declare const tagged: Result<1, Missing | Denied | "other">;
declare const status: number;
exactly<Result<number, Denied | "other">>()(tagged.recover({ _tag: "Missing" }, (e) => ok(e.id)));
exactly<Result<1, "other">>()(tagged.recover([{ _tag: "Missing" }, { _tag: "Denied" }], () => ok(1 as const)));
exactly<Result<number, Missing | Denied | "other">>()(tagged.recover({ status: 403 }, (e) => ok(e.status)));
exactly<Result<number, Missing | Denied | "other">>()(tagged.recover({ status }, (e) => ok(e.status)));
export const underContext = tagged.context("x").recover({ _tag: "Missing" }, (e) => ok(e._tag));
// @ts-expect-error no member has this tag
void tagged.recover({ _tag: "Mising" }, ok);
// @ts-expect-error no member has this field
void tagged.recover({ tag: "Missing" }, ok);
// @ts-expect-error the chain has no error of this kind
void tagged.recover(NotFound, ok);

exactly<typeof tagged>()(tagged.recover([{ code: "23505" }, { code: "P2002" }], () => ok(1 as const)));
