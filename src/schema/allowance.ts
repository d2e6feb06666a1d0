// How much work one check may do to describe its problems. The sender of a body could otherwise ask for any amount.

import type { Path } from "../fault/path.js";
import { isList, isObject, isString } from "../internal/safe-read.js";

/** What a check has left. Each of these counts down. */
export interface Allowance {
  /** Problems to describe. The rest are only counted. */
  problems: number;
  /** Characters in their messages and paths, as each may repeat a huge key or a long list of options. */
  characters: number;
  /** Issues to read inside unions. After that, only the first of each branch is read. */
  unionIssues: number;
  /** Parts of the value to check a second time, to tell a union's branches apart. After that they are guessed. */
  recheckedParts: number;
}

/** A full allowance. Only a body from the network has limits. */
export function createAllowance(isLimited: boolean): Allowance {
  return isLimited
    ? { problems: 3000, characters: 1_000_000, unionIssues: 30_000, recheckedParts: 50_000 }
    : { problems: Infinity, characters: Infinity, unionIssues: Infinity, recheckedParts: Infinity };
}

/** Whether there is no room to describe another problem. */
export function isSpent({ problems, characters }: Allowance): boolean {
  return problems <= 0 || characters < 0;
}

/** Pays for describing one problem. */
export function payForProblem(allowance: Allowance, message: string, path: Path): void {
  allowance.problems--;
  allowance.characters -= isString(message) ? message.length : 0;
  // Each step of a path takes some memory, even if it is only an index.
  for (const key of path) allowance.characters -= 16 + (isString(key) ? key.length : 0);
}

/** Pays for reading a branch's issues, and gives how many of them may be read. */
export function payForBranch(allowance: Allowance, { length }: readonly unknown[]): number {
  // More than can be described would be wasted, but it takes some to tell which branch is closest.
  const useful = Math.max(allowance.problems, 100);
  const count = Math.min(length, useful, Math.max(allowance.unionIssues, 1));
  allowance.unionIssues -= count;
  return count;
}

/** Pays for checking a value again, unless nothing is left. So even a huge value is checked again once. */
export function payForRecheck(allowance: Allowance, value: unknown): boolean {
  if (allowance.recheckedParts === Infinity) return true;
  if (--allowance.recheckedParts < 0) return false;
  const parts = isList(value) ? value : isObject(value) ? Object.values(value) : [];
  for (const part of parts) if (!payForRecheck(allowance, part)) break;
  return true;
}

/** Whether the branch of some union may have been picked with too little to go on. */
export function hasGuessed({ unionIssues, recheckedParts }: Allowance): boolean {
  return unionIssues <= 0 || recheckedParts < 0;
}
