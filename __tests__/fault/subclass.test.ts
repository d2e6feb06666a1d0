import { inspect } from "node:util";
import { amend, deserialize, err, Fault, fault, help, isFault, propagate, serialize, toPublic } from "faultline";
import { formatBrief, toProblem } from "faultline/format";
import ts from "typescript";
import { boom } from "../support/async.js";
import { everyOutput } from "../support/formats.js";

class AppError extends Fault {}

class NoUser extends AppError {
  #tries = 0;
  constructor(readonly id: number) {
    super(`no user ${id}`, { status: 404 });
  }
  get tries() {
    return this.#tries;
  }
  tryAgain() {
    this.#tries++;
    return this;
  }
}

/** Written as a subclass of Error often is. */
class Legacy extends Fault {
  declare code?: number;
  constructor(
    readonly table: string,
    readonly password: string,
  ) {
    super();
    this.name = "LegacyError";
    this.message = `cannot read ${table}`;
    this.code = 7;
    Error.captureStackTrace(this, Legacy);
  }
}

const stored = (e: unknown) => deserialize(JSON.stringify(serialize(e))).must();

describe("new Fault", () => {
  test("is a native Error and a Fault, located where it was made", () => {
    const cause = new RangeError("too big");
    const e = new Fault("cannot save", { cause, status: 507 });
    expect([e instanceof Error, isFault(e), e.kind, e.message, e.status]).toEqual([
      true,
      true,
      "Fault",
      "cannot save",
      507,
    ]);
    expect(e.cause).toBe(cause);
    expect(e.location?.file).toBe(__filename);
  });

  test("every Fault is an instance, and nothing else is", () => {
    const values = [fault("x"), new NoUser(1), stored(fault("x")), new Error("x"), { kind: "Fault" }, null];
    expect(values.map((value) => value instanceof Fault)).toEqual([true, true, true, false, false, false]);
    expect(fault("x") instanceof AppError).toBe(false);
  });

  test("a Fault from another copy of the package is an instance, and keeps its class under our context", () => {
    jest.isolateModules(() => {
      const other = jest.requireActual<any>("faultline");
      class Theirs extends other.Fault {
        id = 7;
      }
      expect(other.Fault).not.toBe(Fault);
      const e: any = propagate(new Theirs(), "ours");
      expect([e instanceof Fault, e instanceof Theirs, e.id, e.message]).toEqual([true, true, 7, "ours"]);
    });
  });
});

describe("a subclass", () => {
  test("has its class's name as its kind, unless it sets one", () => {
    class Named extends Fault {
      override readonly kind = "Other";
    }
    const kinds = [new NoUser(1), new Named(), propagate(new Named(), "x")].map((e) => [e.kind, serialize(e).kind]);
    expect(kinds.flat()).toEqual(["NoUser", "NoUser", "Other", "Other", "Other", "Other"]);
  });

  test("is located at the `new`, and not in its constructors", () => {
    const makeUser = () => new NoUser(1);
    expect(makeUser().location?.fn).toBe("makeUser");
  });

  test("keeps its class, fields and members under context", () => {
    const inner = new NoUser(7);
    const e = help(err(inner).context("cannot sign in").context({ op: "SignIn" }).error, "sign up first");
    expect([e instanceof NoUser, e.id, e.status, e.op, e.message]).toEqual([true, 7, 404, "SignIn", "cannot sign in"]);
    expect(e.tryAgain()).toBe(e);
    expect([e.tries, inner.tries]).toEqual([1, 1]);
    expect(formatBrief(e)).toContain("cannot sign in: no user 7");
  });

  test("a field that context or amend is given wins", () => {
    expect([propagate(new NoUser(1), { status: 410 }).status, amend(new Legacy("a", "b"), { code: 8 }).code]).toEqual([
      410, 8,
    ]);
  });

  test("may assign name, message and code, and capture a stack", () => {
    const e = propagate(new Legacy("users", "hunter2"), "cannot start");
    expect([e.name, e.code, e.table]).toEqual(["LegacyError", 7, "users"]);
    expect(e.stack).toMatch(/cannot start[^]*cannot read users/);
    expect(serialize(e).chain.map((link) => [link.message, link.code])).toEqual([
      ["cannot start", undefined],
      ["cannot read users", 7],
    ]);
  });

  test("may assign its cause after super()", () => {
    class Wrapper extends Fault {
      constructor(override readonly cause: unknown) {
        super("cannot query");
      }
    }
    const e = propagate(new Wrapper(Object.assign(new Error("refused"), { code: "ECONNREFUSED" })), "cannot list");
    expect(e.stack).toMatch(/cannot list[^]*cannot query[^]*refused/);
    expect(stored(e).code).toBe("ECONNREFUSED");
  });

  test("may use the names details and url for things of its own", () => {
    class Rejected extends Fault {
      override details = ["too short"];
      override url = "https://internal.example/users";
      override status = 422;
    }
    const e = propagate(new Rejected("rejected"), { details: { form: "signup" } });
    expect([e.details, e.url]).toEqual([["too short"], "https://internal.example/users"]);
    expect(inspect(e)).toMatch(/signup[^]*too short/);
    expect(JSON.stringify([toPublic(err(e)), toProblem(e)])).not.toMatch(/internal|too short/);
    expect(toProblem(e).status).toBe(422);
  });

  test("works when it is compiled to ES5", () => {
    const source = `class Old extends Fault { constructor(public id: number) { super("old"); Object.setPrototypeOf(this, Old.prototype); } }`;
    const compilerOptions = { target: ts.ScriptTarget.ES5, ignoreDeprecations: "6.0" };
    const Old = new Function("Fault", `${ts.transpile(source, compilerOptions)}; return Old`)(Fault);
    const e = propagate(new Old(3), "x");
    expect([e instanceof Old, e.kind, e.id]).toEqual([true, "Old", 3]);
  });

  test("its fields are logged once and stored, but a credential is not", () => {
    const e = propagate(new Legacy("the-users", "hunter2"), "cannot start");
    expect(inspect(e).match(/table: /g)).toHaveLength(1);
    expect(stored(e)).toMatchObject({ kind: "Legacy", table: "the-users", password: "[redacted]", code: 7 });
    expect(serialize(stored(e))).toEqual(serialize(e));
    expect(JSON.stringify(e)).toContain("the-users");
    expect(JSON.stringify([everyOutput(e), inspect(e), e])).not.toContain("hunter2");
  });

  test("stores only the fields of its class", () => {
    expect(serialize(new NoUser(7)).chain[0]?.fields).toEqual({ id: 7 });
  });

  test("can be amended when its kind is no text, and its getters throw", () => {
    class Odd extends (Fault as any) {
      kind = 7;
      get message() {
        return boom();
      }
      get details() {
        return boom();
      }
    }
    const e = amend(new Odd(), { op: "Load" });
    expect(isFault(e, "Odd")).toBe(true);
    expect(serialize(e).op).toBe("Load");
  });

  test("its fields are kept from a client", () => {
    expect(toPublic(err(new NoUser(4711)).context("x")).error).toEqual({
      kind: "NoUser",
      message: "Not Found",
      details: {},
    });
  });
});
