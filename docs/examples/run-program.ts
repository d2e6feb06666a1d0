// Runs a program twice: once it works, and once it fails with what it wrote to stderr.

import { formatDiagnostic } from "faultline/format";
import { capture } from "faultline/node";

function evaluate(code: string) {
  const script = `try { console.log(${code}) } catch (e) { console.error(e.message); process.exit(3) }`;
  return capture("node", ["-e", script], { timeout: 30_000, env: { FORCE_COLOR: "0" } })
    .map(({ stdout }) => stdout.trim())

    .context(`cannot evaluate \`${code}\``);
}

for (const code of ["6 * 7", "six * 7"]) {
  console.log(await evaluate(code).match({ ok: (value) => `${code} = ${value}`, err: formatDiagnostic }));
}
