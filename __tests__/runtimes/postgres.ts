import { spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import { delimiter, join } from "node:path";
import { sleep } from "../support/async.js";
import { createScratch, ENV, output, run } from "../support/process.js";

const PROGRAMS = ["initdb", "postgres", "pg_isready"];
const DEBIAN = "/usr/lib/postgresql";

function programFolder() {
  const debian = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, "bin")) : [];
  const hasPrograms = (folder: string) => PROGRAMS.every((name) => existsSync(join(folder, name)));
  const found = [...process.env.PATH!.split(delimiter), ...debian].find(hasPrograms);
  if (!found)
    throw new Error(
      "PostgreSQL is missing: install your system's package (apt-get install postgresql) or conda-forge's, and put its programs on the PATH",
    );
  return found;
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as { port: number };
  await once(server.close(), "close");
  return port;
}

/** Starts a server of its own on a loopback port. */
export async function startPostgres() {
  const programs = programFolder();
  const { folder, remove } = createScratch();
  // PostgreSQL refuses to run as root.
  const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder, env: ENV };
  output(join(programs, "initdb"), ["--no-sync", "--auth=trust", "--username=test", "data"], options);

  const port = String(await freePort());
  const args = ["-D", "data", "-h", "127.0.0.1", "-p", port, "-k", "", "-F"];
  const server = spawn(join(programs, "postgres"), args, { ...options, stdio: "ignore" });
  const exited = once(server, "exit");
  while (run(join(programs, "pg_isready"), ["-h", "127.0.0.1", "-p", port]).status !== 0) {
    if (server.exitCode !== null) throw new Error(`postgres exited with ${server.exitCode}`);
    await sleep(100);
  }
  return {
    url: `postgres://test@127.0.0.1:${port}/postgres`,
    async stop() {
      server.kill("SIGINT");
      await exited;
      remove();
    },
  };
}
