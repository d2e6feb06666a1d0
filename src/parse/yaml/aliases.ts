import { type Alias, isAlias, isCollection as isYamlCollection, isPair, type Node } from "yaml";
import { closestWord, didYouMean } from "../../internal/closest-word.js";
import type { Extent, SyntaxProblem } from "../parse-text.js";

/** Deeper YAML is refused, as deeper JSON is, and for the same reason. */
export const MOST_YAML_DEPTH: number = 500;
/** The `yaml` package searches all the anchors and aliases for each alias, which takes quadratic time. */
const MOST_ALIASES = 10_000;
/** Aliases may add this many values to those that are written out. */
const MOST_ADDED_VALUES = 1_000_000;

/** How large a node is once its aliases are followed. */
interface Measure {
  readonly size: number;
  readonly depth: number;
}

/** Where a node is written. */
export function extentOf({ range }: Node): Extent {
  return { start: range?.[0] ?? 0, end: range?.[1] ?? 0 };
}

/** Finds what each alias stands for, and checks that following them all ends soon. */
export class Aliases {
  readonly targets: Map<Alias, Node> = new Map();
  /** The first alias that is unknown, circular or past a limit. */
  problem: SyntaxProblem | undefined;
  readonly #anchors = new Map<string, Node>();
  readonly #measures = new Map<Node, Measure>();
  #added = 0;

  /** Walks a node in the order of the text, as an alias stands for the last anchor of that name before it. */
  measure(node: unknown, level: number = 0): Measure {
    if (isAlias(node)) return this.#follow(node, level);
    const { anchor } = (node ?? {}) as Partial<Node>;
    if (anchor) this.#anchors.set(anchor, node as Node);
    let size = 1;
    let depth = 0;
    for (const item of isYamlCollection(node) ? node.items : []) {
      for (const child of isPair(item) ? [item.key, item.value] : [item]) {
        const inner = this.measure(child, level + 1);
        size += inner.size;
        depth = Math.max(depth, inner.depth + 1);
      }
    }
    if (anchor) this.#measures.set(node as Node, { size, depth });
    return { size, depth };
  }

  #follow(alias: Alias, level: number): Measure {
    const target = this.#anchors.get(alias.source);
    const measure = target && this.#measures.get(target);
    if (target) this.targets.set(alias, target);
    this.#added += measure?.size ?? 0;
    this.problem ??= this.#problemWith(alias, target, measure, level);
    return measure ?? { size: 1, depth: 0 };
  }

  #problemWith(
    alias: Alias,
    target: Node | undefined,
    measure: Measure | undefined,
    level: number,
  ): SyntaxProblem | undefined {
    const at = (message: string, label: string) => ({ ...extentOf(alias), message, label });
    if (!target) {
      const meant = closestWord(alias.source, this.#anchors.keys());
      const fix = meant
        ? { message: didYouMean(`*${meant}`), edits: [{ ...extentOf(alias), text: `*${meant}` }] }
        : undefined;
      return { ...at(`unknown alias \`*${alias.source}\``, "no anchor before it has this name"), fix };
    }
    if (!measure) return at(`the alias \`*${alias.source}\` is inside its own anchor`, "the value would never end");
    if (level + measure.depth > MOST_YAML_DEPTH)
      return at(`nesting is deeper than ${MOST_YAML_DEPTH} levels`, "too deep");
    if (this.#added > MOST_ADDED_VALUES)
      return at(`aliases expand to more than ${MOST_ADDED_VALUES} values`, "too large");
    return this.targets.size > MOST_ALIASES ? at(`more than ${MOST_ALIASES} aliases`, "too many") : undefined;
  }
}
