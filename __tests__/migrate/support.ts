import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { createScratch, output, ROOT, run } from "../support/process.js";

export const OPTIONS = {
  strict: true,
  module: "nodenext",
  target: "es2022",
  lib: ["es2022"],
  types: [],
  skipLibCheck: true,
  jsx: "react",
  jsxFactory: "h",
};

const made: { remove(): void }[] = [];
afterAll(() => made.forEach((project) => project.remove()));

/** A project that has neverthrow, faultline and TypeScript installed. */
export function createProject(files: Record<string, string | Uint8Array>, neverthrow = "neverthrow") {
  const project = createScratch(["faultline", "typescript"]);
  const { folder, write } = project;
  made.push(project);
  symlinkSync(join(ROOT, "node_modules", neverthrow), join(folder, "node_modules/neverthrow"), "junction");
  write("package.json", '{ "type": "module" }');
  write("tsconfig.json", JSON.stringify({ compilerOptions: OPTIONS }));
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    ...project,
    read: (name: string) => readFileSync(join(folder, name), "utf8"),
    migrate: (...args: string[]) => faultline(folder, "migrate", ...args),
  };
}

export const faultline = (cwd: string, ...args: string[]) =>
  run(process.execPath, [join(ROOT, "dist/faultline.cli.mjs"), ...args], { cwd });

/** A copy of the programs in `project`, which print what each part of neverthrow gives. */
export function createSampleProject(neverthrow: string, leftOut: string[]) {
  const sample = join(ROOT, "__tests__/migrate/project");
  const names = readdirSync(sample).filter((name) => /\.tsx?$/.test(name) && !leftOut.includes(name));
  const project = createProject({}, neverthrow);
  // A program for an older neverthrow imports that one here, so that our own lint can check it.
  for (const name of names)
    project.write(name, readFileSync(join(sample, name), "utf8").replace('"neverthrow-7"', '"neverthrow"'));
  project.link("rxjs");
  const imports = names.map((name) => `await import("./${name}");`);
  const main = project.write("main.mjs", imports.join("\n"));
  return {
    ...project,
    names,
    printed: () => output(process.execPath, ["--import", require.resolve("tsx"), main], { cwd: project.folder }),
  };
}
