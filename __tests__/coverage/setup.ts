import { takeCoverage } from "node:v8";

// Jest may kill a worker, which would lose the counts that Node writes at exit.
afterAll(() => takeCoverage());
