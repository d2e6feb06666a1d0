import { createSampleProject } from "./support.js";

describe.each([
  ["8", "neverthrow", []],
  ["6.0", "neverthrow-6", ["newer.ts"]],
])("a project on neverthrow %s", (_version, neverthrow, leftOut) => {
  const project = createSampleProject(neverthrow, leftOut);
  const texts = () => project.names.map(project.read);

  test("compiles and prints the same after the move, and a second run changes nothing", () => {
    const before = project.printed();
    expect(before.split("\n").length).toBeGreaterThan(45);

    expect(project.migrate("--write")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/and 1 warning\.\nCompiler errors: 0 before, 0 after\.\n$/),
      stderr: "",
    });
    expect(project.printed()).toBe(before);
    const moved = texts();
    expect(moved.join()).not.toContain('"neverthrow"');
    expect(moved.join().match(/This comment stays/g)).toHaveLength(2);

    expect(project.migrate("--write").stdout).toBe("0 edits in 0 files, and 0 warnings.\n");
    expect(texts()).toEqual(moved);
  }, 120_000);
});
