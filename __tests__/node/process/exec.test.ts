import { secret } from "faultline";
import { formatDiagnostic, formatGithub } from "faultline/format";
import { capture, exec } from "faultline/node";
import { spawn } from "node:child_process";
import { getEventListeners, once } from "node:events";
import { inspect } from "node:util";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { sleep } from "../../support/async.js";
import { ENV, run, scratch, script, scriptArgs } from "../../support/process.js";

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

test.each([
  ["this Node", ""],
  ["a Node before 20.16", "delete process.getBuiltinModule;"],
])("on %s, child_process is loaded by the first program that is run, and not by the import", (_name, setUp) => {
  const { stdout } = script(`${setUp}
    const isLoaded = () => process.moduleLoadList.includes("NativeModule child_process");
    const before = isLoaded();
    console.log(before, (await capture(process.execPath, ["-p", "6 * 7"]).must()).stdout.trim(), isLoaded());`);
  expect(stdout).toBe("false 42 true\n");
});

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
    ["git", [], { input: { not: "text" } }],
  ] as any[][]) {
    expect(() => (exec as any)(...args)).toThrow(/write /);
  }
});

test.each(["SIGTERM", "SIGINT"] as const)(
  "no child outlives a parent that gets %s, and the parent dies of it",
  async (signal) => {
    const file = join(folder, `${signal}.pids`);
    const parent = spawn(
      process.execPath,
      scriptArgs(`await capture(process.execPath, ["-e", ${JSON.stringify(stubbornTree(file))}])`),
      { env: ENV },
    );
    while (!existsSync(file)) await sleep(10);
    parent.kill(signal);
    expect(await once(parent, "exit")).toEqual([null, signal]);
    await sleep(100);
    expect(stillRunning(file)).toEqual([false, false]);
  },
);

test("signals are hooked only while a child runs", () => {
  const count = 'console.log(process.listenerCount("SIGTERM"));';
  expect(script(`${count} const run = exec("true"); ${count} await run; ${count}`).stdout).toBe("0\n1\n0\n");
});

test("the end of a long stderr says why, and the message stays short", async () => {
  const { error } = await node('console.error("noise\\n".repeat(2200) + "fatal: " + "no space"); process.exitCode = 1');
  expect(error!.message).toMatch(/exited with code 1$/);
  for (const print of [formatDiagnostic, formatGithub]) expect(print(error)).toMatch(/^[^]{0,600}fatal: no space$/);
});

test("a secret reaches the child, and is in no Fault", async () => {
  const echo =
    "console.error(process.argv[1], process.env.KEY, fs.readFileSync(0, 'utf8')); process.exitCode = +process.argv[2]";
  const options = { env: { KEY: secret("hunter3") }, input: secret("hunter4") };
  const start = (code: string) => capture(process.execPath, ["-e", echo, secret("hunter2"), code], options);
  expect(await start("0")).toBeOk({ stdout: "", stderr: "hunter2 hunter3 hunter4\n" });
  const failures = [
    await start("1"),
    await exec("faultline-no-such-program", [secret("hunter2")]),
    await exec("true", [secret("hunter2\0")]),
  ];
  expect(failures[0]).toBeFault({
    details: { args: ["-e", echo, "[redacted]", "1"] },
    reason: "[redacted] [redacted] [redacted]",
  });
  for (const { error } of failures)
    expect(inspect([error!.toJSON(), error!.cause, error!.details], { depth: 9 })).not.toContain("hunter");
});

test("a program that leaves another running is done when it exits", async () => {
  const { stdout } = await capture("sh", ["-c", "sleep 20 & echo $!"], { timeout: 10_000 }).must();
  expect(isRunning(Number(stdout))).toBe(true);
  process.kill(Number(stdout));
});

test.each([
  ["#!/bin/sh\r\necho hi\r\n", "its #! line ends in CRLF"],
  ["#!/usr/bin/env sh\r\necho hi\r\n", "its #! line ends in CRLF"],
  ["#!/no/such/shell -e\n", "its interpreter `/no/such/shell` is missing"],
])("the script %j says what is wrong with it", async (text, problem) => {
  const path = write("bin/broken", text);
  chmodSync(path, 0o755);
  for (const { error } of [
    await capture(path),
    await capture("broken", [], { env: { PATH: `${join(folder, "bin")}:${process.env.PATH}` } }),
  ]) {
    expect(formatDiagnostic(error)).toContain(problem);
    expect(error!.message).not.toContain("program not found");
  }
});

test.each([
  ["that is echoed without its line break", ["token\n"], "a token b", {}, "a [redacted] b"],
  ["that maxBytes cuts", ["hunter2hunter2"], "ab hunter2hunter2", { maxBytes: 8 }, "ab [redacted]"],
  ["that is in the marker", ["e", "hunter2"], "hunter2 e", {}, "[redacted] [redacted]"],
  ["that holds or overlaps another", ["abc", "abcdef", "efgh"], "1 abcdefgh 2", {}, "1 [redacted] 2"],
  ["of which one line is printed", ["first line\nsecond line"], "> second line", {}, "> [redacted]"],
])("a secret %s has one whole marker", async (_name, secrets, printed, options, stdout) => {
  const env = { OUT: printed, ...Object.fromEntries(secrets.map((value, n) => [`S${n}`, secret(value)])) };
  expect(await node("process.stdout.write(process.env.OUT); process.exitCode = 1", { env, ...options })).toBeFault({
    details: { stdout },
  });
});

test("a Fault for too much output says which stream it was", async () => {
  for (const stream of ["stdout", "stderr"])
    expect(await node(`process.${stream}.write("x".repeat(100))`, { maxBytes: 10 })).toBeFault({
      message: new RegExp(`to ${stream}$`),
    });
});

test("on macOS with a Node before 20.16, a grandchild is found with ps and ended too", () => {
  const file = join(folder, "ps.pids");
  const tree = `const { pid } = child_process.spawn("sleep", ["30"], { stdio: "ignore" });
    fs.writeFileSync(${JSON.stringify(file)}, process.pid + " " + pid);
    console.log("ready");`;
  // The first output is over the limit, so the program is ended as soon as it is ready.
  const { stdout, stderr } = script(
    `delete process.getBuiltinModule;
    Object.defineProperty(process, "platform", { value: "darwin" });
    console.log((await capture(process.execPath, ["-e", ${JSON.stringify(tree)}], { maxBytes: 1 })).error.details.failure);`,
    { timeout: 20_000 },
  );
  expect([stderr + stdout, stillRunning(file)]).toEqual(["maxBytes\n", [false, false]]);
});

test("on Windows, a .cmd file is handed to the command interpreter", () => {
  // There is no cmd.exe here, so a script that prints its arguments takes its place.
  const comspec = write("bin/cmd", '#!/bin/sh\necho "$@"\n');
  chmodSync(comspec, 0o755);
  const { stdout, stderr } = script(
    `Object.defineProperty(process, "platform", { value: "win32" });
    console.log((await capture("build.cmd").must()).stdout.trim());`,
    { env: { comspec } },
  );
  expect(stderr + stdout).toMatch(/^\/d .*\/c "+build\.cmd"+\n$/);
});

test("signals stay hooked until the last of two children has ended", () => {
  const count = 'console.log(process.listenerCount("SIGTERM"));';
  const { stdout } = script(`const controller = new AbortController();
    const slow = exec("sleep", ["30"], { signal: controller.signal });
    await exec("true"); ${count}
    controller.abort();
    await slow; ${count}`);
  expect(stdout).toBe("1\n0\n");
});

test("a whole command line in place of a program gets a help", async () => {
  expect(await exec("faultline-no-such-program status")).toBeFault({ helps: [expect.stringContaining("as a list")] });
  expect(await exec("faultline-no-such-program")).toBeFault({ helps: [] });
});

test("an abort after a timeout does not change why the program was ended", async () => {
  const controller = new AbortController();
  const running = exec("sleep", ["30"], { timeout: 1, signal: controller.signal });
  setTimeout(() => controller.abort(), 1);
  expect(await running).toBeFault({ details: { failure: "timeout" } });
});

test("the reason is stderr as a terminal would leave it, and is in the stack", async () => {
  const stderr = "fetching\r\n10%\r90%\r\x1b[31mfailed\x1b[0m for hun\x1b[1mter2\r";
  const code = `process.stderr.write(${JSON.stringify(stderr)}); process.exitCode = 2`;
  const e = await node(code, { env: { KEY: secret("hunter2") } }).mustErr();
  expect(e.reason).toBe("fetching\nfailed for [redacted]");
  expect(e.stack).toContain("\nreason: fetching\nfailed for [redacted]");
});
