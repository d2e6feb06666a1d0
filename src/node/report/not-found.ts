import { describeText } from "../../fault/serialize/describe.js";
import { oneLine } from "../../format/style.js";
import { ok } from "../../result/result.js";
import type { Result } from "../../result/types.js";
import { configuredOptions } from "./default-reporter.js";
import { checkReportOptions } from "./options.js";
import { withoutWorkflowCommands } from "./workflow-commands.js";
import { type Writer, writeText } from "./writer.js";

/** A hook for when there is no data at an address. Its value says whether it has supplied the data. */
export type NotFoundAction = (address: string) => Result<boolean>;

/**
 * A NotFoundAction that prints a warning and gives `ok(false)`.
 * @example
 * logNotFound("loading the cache")("users/7"); // => Ok(false)
 */
export function logNotFound(context: string, options?: { readonly writer?: Writer | undefined }): NotFoundAction {
  const { writer } = checkReportOptions(options);
  return (address) => {
    const warning = `Warning: Data address '${describeText(address)}' not found. Context: ${describeText(context)}`;
    writeText(writer ?? configuredOptions().writer ?? process.stderr, `${withoutWorkflowCommands(oneLine(warning))}\n`);
    return ok(false);
  };
}

/**
 * A silent NotFoundAction that gives `ok(resolved)`.
 * @example
 * nullAction(true)("users/7"); // => Ok(true)
 */
export function nullAction(resolved: boolean): NotFoundAction {
  return () => ok(resolved);
}
