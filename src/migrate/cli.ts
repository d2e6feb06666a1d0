#!/usr/bin/env node
import { parseArgs } from "node:util";
import { fault } from "../fault/create.js";
import { main } from "../node/report/default-reporter.js";
import { err, ok } from "../result/result.js";
import { wrap } from "../result/wrap.js";
import { migrate } from "./migrate.js";

const USAGE = "npx faultline migrate [tsconfig.json ...] [--write]";
const HELP = `Usage: ${USAGE}

Moves TypeScript projects from neverthrow to faultline, all together.
Without --write it changes nothing, and shows what it would do.`;

const misuse = (message: string) => fault(message, { helps: [`write ${USAGE}`] });

function run(args: string[]) {
  const options = { write: { type: "boolean" }, help: { type: "boolean", short: "h" } } as const;
  return wrap(
    () => parseArgs({ args, options, allowPositionals: true }),
    (thrown) => misuse((thrown as Error).message.replace(/\. To specify.*/s, "")),
  ).andThen(({ values, positionals: [command, ...configs] }) => {
    if (values.help) return ok(console.log(HELP));
    if (command !== "migrate") return err(misuse(command ? `unknown command \`${command}\`` : "no command was given"));
    return migrate(configs.length > 0 ? configs : ["tsconfig.json"], Boolean(values.write));
  });
}

void main(() => run(process.argv.slice(2)), { trace: false, details: false });
