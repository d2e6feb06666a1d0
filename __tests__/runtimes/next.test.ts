// The server action recipe, as the manual prints it, in a production build of Next.js that Chromium drives.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { filesIn } from "../docs/examples.js";
import { sleep } from "../support/async.js";
import { copyPackageInto, ENV, output, ROOT, writeIn } from "../support/process.js";
import { freePort } from "./postgres.js";
import { CHROMIUM_FLAGS, chromiumPath, tool } from "./tools.js";

const FILES = {
  ...filesIn("docs/recipes-web.md"),
  "package.json": "{}",
  "next.config.mjs": `export default { turbopack: { root: ${JSON.stringify(ROOT)} } };`,
  "app/layout.tsx": `export default ({ children }: { children: React.ReactNode }) => <html><body>{children}</body></html>;`,
  "app/sign-in/page.tsx": "export default () => <h1>Sign in</h1>;",
  "app/users/[id]/page.tsx": "export default () => <h1>Welcome</h1>;",
  "app/mistake/page.tsx": `import { ok } from "faultline";
    async function action(): Promise<any> { "use server"; return ok(1); }
    export default () => <form action={action}><input name="email" /><button>Send</button></form>;`,
};
const env = { ...ENV, NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" } as const;

let folder: string;
let server: ChildProcess;
let log = "";
let origin: string;

beforeAll(async () => {
  // Beside the tools' node_modules, as Next's bundler follows no link out of its root.
  folder = mkdtempSync(join(tool(".."), "next-"));
  for (const [name, code] of Object.entries(FILES)) writeIn(folder, name, code);
  copyPackageInto(folder);
  const next = tool("next/dist/bin/next");
  output(process.execPath, [next, "build"], { cwd: folder, env });

  const port = String(await freePort());
  origin = `http://127.0.0.1:${port}`;
  const args = ["--max-old-space-size=500", next, "start", "--hostname", "127.0.0.1", "--port", port];
  server = spawn(process.execPath, args, { cwd: folder, env, timeout: 120_000, killSignal: "SIGKILL" });
  for (const stream of [server.stdout!, server.stderr!]) stream.on("data", (text) => (log += text));
  while (!log.includes("Ready") && server.exitCode === null) await sleep(100);
}, 300_000);

afterAll(async () => {
  if (server?.kill("SIGKILL")) await once(server, "exit");
  if (folder) rmSync(folder, { recursive: true });
});

/** Sends a page's form, and gives the text of an element once it has some, and the action's raw answer. */
function submit(path: string, email: string, selector: string): { text: string; answer: string } {
  const code = `const browser = await require(${JSON.stringify(tool("playwright-core"))}).chromium.launch(${JSON.stringify({ executablePath: chromiumPath(), args: CHROMIUM_FLAGS })});
    const page = await browser.newPage();
    await page.goto("${origin}${path}", { waitUntil: "networkidle" });
    await page.fill("input[name=email]", "${email}");
    let answer;
    await page.route("**", async (route) => {
      if (route.request().method() !== "POST") return route.continue();
      const response = await route.fetch({ maxRedirects: 0 });
      answer = await response.text();
      await route.fulfill({ response });
    });
    await page.click("button");
    const text = await page.locator("${selector}:not(:empty)").first().textContent();
    console.log(JSON.stringify({ text, answer }));
    await browser.close();`;
  return JSON.parse(output(process.execPath, ["-e", `(async () => { ${code} })()`], { timeout: 50_000 }));
}

test("the form gets its field's error", () => {
  expect(submit("/", "ada", "#field").text).toBe("This is not an address.");
});

test("a redirect goes through, from onSuccess and from inside wrap", () => {
  expect(submit("/", "bob@example.com", "h1").text).toBe("Welcome");
  expect(submit("/", "ada@example.com", "h1").text).toBe("Sign in");
});

test("another failure reaches the client only in its public form", () => {
  const { text, answer } = submit("/", "bob@example.org", "#summary");
  expect([text, answer.includes(text), answer.includes("locked")]).toEqual(["Internal Server Error", true, false]);
});

test("an action that returns a Result fails at once, and the log says what to write", async () => {
  expect(submit("/mistake", "ada", ":is(h1, h2)").answer).toContain("digest");
  await sleep(100);
  expect(log).toContain("write toPublic(result)");
});
