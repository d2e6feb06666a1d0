export { type Collector, collector } from "./collector.js";
export { checkErr, configure, errorCounts, main, panic, report } from "./default-reporter.js";
export { capture, exec } from "./exec.js";
export { logNotFound, type NotFoundAction, nullAction } from "./not-found.js";
export type { ReportOptions } from "./options.js";
export { type ReadOptions, readSource, readStdin } from "./read-source.js";
export { createReporter, type Reporter } from "./reporter.js";
export type { ExecOptions } from "./run.js";
export type { Writer } from "./writer.js";
