import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Runs Node in the project's folder and parses what it prints. */
export const runNode = (...args) =>
  JSON.parse(execFileSync(process.execPath, args, { cwd: here("../.."), encoding: "utf8" }));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const ratioText = (ratio) => `${ratio.toFixed(2)}×`;

export function printTable(title, header, rows) {
  const widths = header.map((_, column) => Math.max(...[header, ...rows].map((row) => row[column].length)));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  console.log(
    [`\n${title}\n`, line(header), line(widths.map((width) => "-".repeat(width))), ...rows.map(line)].join("\n"),
  );
}
