import { capture, exec } from "faultline/node";
import { getEventListeners } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { sleep } from "../../support/async.js";
import { run, scratch, script } from "../../support/process.js";

const { folder, write } = scratch();
const node = (code: string, options = {}, ...args: string[]) =>
  capture(process.execPath, ["-e", code, ...args], options);

function isRunning(pid: number) {
  const stat =
    process.platform === "linux"
      ? existsSync(`/proc/${pid}`) && readFileSync(`/proc/${pid}/stat`, "utf8")
      : run("ps", ["-o", "pid=,stat=", "-p", `${pid}`]).stdout;
  return !!stat && !/ Z/.test(stat);
}

test("capture takes input, cwd and env, and gives both outputs", async () => {
  const code =
    "process.stdin.pipe(process.stdout); process.stderr.write([process.cwd(), process.env.ADDED, !!process.env.PATH].join())";
  expect(await node(code, { input: "héllo", cwd: folder, env: { ADDED: "yes" } })).toBeOk({
    stdout: "héllo",
    stderr: `${folder},yes,true`,
  });
  expect(await node("", { input: Buffer.alloc(1e7) })).toBeOk({ stdout: "", stderr: "" });
});

test("arguments are passed as typed", async () => {
  const args = ["; echo x", "$(echo x)", "`echo x`", "*", 'a "b" c', ""];
  expect(
    JSON.parse((await node("console.log(JSON.stringify(process.argv.slice(1)))", {}, ...args).must()).stdout),
  ).toEqual(args);
});

test("exec runs on this process's own streams", () => {
  expect(
    script('console.log(await exec(process.execPath, ["-e", "process.stdin.pipe(process.stdout)"]))', {
      input: "shared\n",
    }).stdout,
  ).toBe("shared\nOk(undefined)\n");
});

test("a failure's details hold the command and what it wrote", async () => {
  const code = 'process.stdout.write("out"); process.stderr.write("err"); process.exitCode = 3';
  const details = {
    command: process.execPath,
    args: ["-e", code],
    failure: "exit",
    exitCode: 3,
    signal: null,
    stdout: "out",
    stderr: "err",
  };
  expect(await node(code)).toBeFault({
    kind: "Exec",
    message: /exited with code 3$/,
    details,
    location: expect.objectContaining({ file: __filename }),
  });
});

test.each<[string, () => unknown, RegExp]>([
  ["missingProgram", () => exec("faultline-no-such-program"), /program not found/],
  ["missingCwd", () => node("", { cwd: join(folder, "absent") }), /working directory .*absent is missing/],
  ["missingCwd", () => node("", { cwd: write("file", "") }), /working directory/],
  ["spawn", () => exec(write("not-executable", "")), /cannot run/],
  ["spawn", () => node("\0"), /cannot run/],
  ["signal", () => node('process.kill(process.pid, "SIGKILL")'), /killed by SIGKILL/],
  ["timeout", () => node("setInterval(() => {}, 1000)", { timeout: 50 }), /timed out after 50 ms/],
  ["aborted", () => node("", { signal: AbortSignal.abort() }), /was aborted/],
  [
    "maxBytes",
    () => node('for (;;) try { fs.writeSync(1, "y".repeat(1e4)) } catch {}', { maxBytes: 1000 }),
    /limit of 1000 bytes/,
  ],
])("%s is named", async (failure, start, message) => {
  expect(await start()).toBeFault({ kind: "Exec", message, details: { failure } });
});

/** A child and a grandchild that ignore SIGTERM. Their ids are in the file once both are ready. */
function stubbornTree(file: string) {
  const stay = 'process.on("SIGTERM", () => {}); setTimeout(() => {}, 30000);';
  const ready = `fs.writeFileSync(${JSON.stringify(`${file}.tmp`)}, process.ppid + " " + process.pid); fs.renameSync(${JSON.stringify(`${file}.tmp`)}, ${JSON.stringify(file)})`;
  return `${stay} child_process.spawn(process.execPath, ["-e", ${JSON.stringify(stay + ready)}], { stdio: "inherit" })`;
}
const stillRunning = (file: string) => readFileSync(file, "utf8").split(" ").map(Number).map(isRunning);

test("no child or grandchild is left running, and no listener", async () => {
  const file = join(folder, "aborted.pids");
  const controller = new AbortController();
  const running = node(stubbornTree(file), { signal: controller.signal });
  while (!existsSync(file)) await sleep(10);
  expect(stillRunning(file)).toEqual([true, true]);
  controller.abort();
  expect(await running).toBeFault({ details: { failure: "aborted", signal: "SIGKILL" } });
  expect([stillRunning(file), getEventListeners(controller.signal, "abort")]).toEqual([[false, false], []]);
});

test("nor when this process exits first", async () => {
  const file = join(folder, "exited.pids");
  script(`import { existsSync } from "node:fs"; capture(process.execPath, ["-e", ${JSON.stringify(stubbornTree(file))}]);
    setInterval(() => existsSync(${JSON.stringify(file)}) && checkErr(err("leaving")), 10);`);
  await sleep(200);
  expect(stillRunning(file)).toEqual([false, false]);
});

test("misuse says what to write", () => {
  for (const args of [
    [""],
    ["git", "status"],
    ["git", { cwd: "." }],
    ["git", [1]],
    ["git", [], { timeout: NaN }],
  ] as any[][]) {
    expect(() => (exec as any)(...args)).toThrow(/write /);
  }
});
