// The database recipes, as the manual prints them, on a real PostgreSQL server.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { compile, filesIn } from "../docs/examples.js";
import { bin, output, scratch } from "../support/process.js";
import { startPostgres } from "./postgres.js";
import { tool } from "./tools.js";

const project = scratch(["faultline", "@types/node", "@types/jest"]);
const { folder, write } = project;
const recipes = Object.entries(filesIn("docs/recipes-servers.md")).map(([name, code]) => write(name, code));
let postgres: Awaited<ReturnType<typeof startPostgres>>;

beforeAll(async () => {
  write("package.json", '{ "type": "module" }');
  for (const name of ["drizzle-orm", "knex", "pg", "pg-boss", "@types/pg"])
    symlinkSync(tool(name), join(folder, "node_modules", name));
  postgres = await startPostgres();
});
afterAll(() => postgres?.stop());

function printed(code: string) {
  const main = write(
    "main.ts",
    `import { err, ok, viaThrow, wrap } from "faultline";
    import pg from "pg";
    const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
    await pool.query("drop table if exists stock; create table stock (count int unique); insert into stock values (2)");
    const stock = async () => (await pool.query("select count from stock")).rows[0].count;
    ${code}
    process.exit();`,
  );
  return output(bin("tsx"), [main], { cwd: folder, env: { DATABASE_URL: postgres.url }, timeout: 30_000 });
}

test("the recipes compile", () => {
  expect(compile(project, recipes)).toEqual({ status: 0, stdout: "", stderr: "" });
});

describe.each([
  ["drizzle", "db.execute"],
  ["knex", "db.raw"],
])("%s", (name, query) => {
  const IMPORT = `const { db, take } = await import("./${name}.ts");`;

  test("an Err rolls back, and an Ok commits", () => {
    expect(printed(`${IMPORT} for (const count of [3, 2]) console.log(await take(count), await stock());`)).toBe(
      "Err('sold out') 2\nOk(0) 0\n",
    );
  });

  test("work that is sync ends its transaction", () => {
    const code = `for (const result of [ok(1), err("no")]) console.log(await viaThrow((run) => db.transaction(run), () => result));`;
    expect(printed(IMPORT + code)).toBe("Ok(1)\nErr('no')\n");
  });

  test("a unique violation is found by its code", () => {
    const code = `console.log(await wrap(${query}("insert into stock values (2)")).recover({ code: "23505" }, () => ok("taken")));`;
    expect(printed(IMPORT + code)).toBe("Ok('taken')\n");
  });
});

test("a failed query of pg is located in the program, and knows its callers as a native error does", () => {
  const code = `async function repo(isNative) { return isNative ? await pool.query("bad").catch((e) => e) : (await wrap(pool.query("bad"))).error; }
    async function service(isNative) { return await repo(isNative); }
    async function handler(isNative) { return await service(isNative); }
    for (const isNative of [true, false]) console.log((await handler(isNative)).stack.match(/\\b(repo|service|handler)\\b/g).slice(0, 3).join());
    console.log((await handler(false)).location.fn);`;
  expect(printed(code)).toBe("repo,service,handler\nrepo,service,handler\nrepo\n");
});

test("in a job queue, must fails the job, and a returned Err does not", () => {
  const code = `const { boss } = await import("./queue.ts");
    await boss.createQueue("returning");
    await boss.work("returning", async () => err("no"));
    const jobs = [["mail", "ada@example.com"], ["mail", "ada"], ["returning", "ada"]].map(async ([queue, to]) => {
      const id = await boss.send(queue, { to }, { retryLimit: 0 });
      for (;;) {
        const { state } = await boss.getJobById(queue, id);
        if (state === "completed" || state === "failed") return state;
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
    });
    console.log((await Promise.all(jobs)).join());`;
  expect(printed(code)).toBe("completed,failed,completed\n");
});
