// Checks the keys of every mapping. The `yaml` package's own check takes quadratic time, and it accepts `200` beside
// `'200'`, although one of them is then lost.

import type { SyntaxProblem } from "../text-format.js";
import type { Aliases } from "./aliases.js";
import { isMap, isScalar, isSeq, type Node, type Pair, type YAMLMap } from "./library.js";
import { childrenOf, extentOf, isMergeKey, keyName } from "./nodes.js";

function badMerge({ key, value }: Pair, aliases: Aliases): SyntaxProblem | undefined {
  const target = aliases.resolve(value);
  const bad = (isSeq(target) ? target.items : [value]).find((item) => !isMap(aliases.resolve(item)));
  if (bad === undefined) return undefined;
  const isName = isScalar(bad) && typeof bad.value === "string";
  return {
    ...extentOf((bad && extentOf(bad as Node).end > extentOf(bad as Node).start ? bad : key) as Node),
    message: "`<<` can only merge mappings",
    label: "not a mapping",
    help: isName ? "to merge an anchor, write `*` before its name" : undefined,
  };
}

function badKey(text: string, map: YAMLMap, aliases: Aliases): SyntaxProblem | undefined {
  const seen = new Map<string, Node>();
  for (const pair of map.items) {
    const key = (pair.key ?? map) as Node;
    if (isMergeKey(key)) {
      const problem = badMerge(pair, aliases);
      if (problem) return problem;
      continue;
    }
    const name = keyName(aliases.resolve(pair.key)) ?? text.slice(extentOf(key).start, extentOf(key).end);
    const first = seen.get(name);
    if (first) {
      return {
        ...extentOf(key),
        message: `the key \`${name}\` appears twice`,
        label: "this would replace the first",
        other: { ...extentOf(first), label: "first here" },
        help: "remove or rename one of them",
      };
    }
    seen.set(name, key);
  }
  return undefined;
}

/** The first key that appears twice in a mapping, or `<<` that merges something other than mappings. */
export function findBadKey(text: string, root: unknown, aliases: Aliases): SyntaxProblem | undefined {
  let first = isMap(root) ? badKey(text, root, aliases) : undefined;
  for (const child of childrenOf(root)) {
    const problem = isScalar(child) ? undefined : findBadKey(text, child, aliases);
    if (problem && problem.start < (first?.start ?? Infinity)) first = problem;
  }
  return first;
}
