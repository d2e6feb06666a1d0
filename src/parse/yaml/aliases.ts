import { closestWord, didYouMean, Vocabulary } from "../../internal/closest-word.js";
import type { SyntaxProblem } from "../text-format.js";
import { type Alias, isAlias, type Node } from "./library.js";
import { childrenOf, extentOf } from "./nodes.js";
import { needsQuotes } from "./quoting.js";

/** Deeper YAML is refused: code that recurses over the value, as every schema does, could overflow the stack. */
export const MOST_YAML_DEPTH: number = 500;
/** Aliases are limited because the `yaml` package takes quadratic time to resolve them. */
const MOST_ALIASES = 10_000;
/** The most values that expanding the aliases may add to a text. */
const MOST_ADDED_VALUES = 1_000_000;

/** How large a node is once its aliases are followed. */
interface Measure {
  readonly size: number;
  readonly depth: number;
}

/** Finds what each alias stands for, and checks that expanding them all stays within the limits. */
export class Aliases {
  readonly targets: Map<Alias, Node> = new Map();
  readonly #text: string;
  readonly #anchors = new Map<string, Node>();
  readonly #measures = new Map<Node, Measure>();
  #added = 0;
  #problem: SyntaxProblem | undefined;
  /** The first alias that has no anchor before it, and the names of the anchors that do come before it. */
  #unknown: { readonly alias: Alias; readonly earlier: readonly string[] } | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  /** Reads the aliases of one document. Gives the problem of the first that is unknown, circular or past a limit. */
  read(root: unknown): SyntaxProblem | undefined {
    if (!this.#text.includes("*")) return undefined;
    this.#anchors.clear();
    this.#measure(root, 0);
    return this.#unknown ? this.#explainUnknown(this.#unknown.alias, this.#unknown.earlier) : this.#problem;
  }

  /** The node that an alias stands for. Any other node is returned as it is. */
  resolve(node: unknown): unknown {
    return isAlias(node) ? this.targets.get(node) : node;
  }

  /** Walks a node in the order of the text, as an alias stands for the last anchor of that name before it. */
  #measure(node: unknown, level: number): Measure {
    if (isAlias(node)) return this.#follow(node, level);
    const { anchor } = (node ?? {}) as Partial<Node>;
    if (anchor) this.#anchors.set(anchor, node as Node);
    let size = 1;
    let depth = 0;
    for (const child of childrenOf(node)) {
      const inner = this.#measure(child, level + 1);
      size += inner.size;
      depth = Math.max(depth, inner.depth + 1);
    }
    if (anchor) this.#measures.set(node as Node, { size, depth });
    return { size, depth };
  }

  #follow(alias: Alias, level: number): Measure {
    const target = this.#anchors.get(alias.source);
    const measure = target && this.#measures.get(target);
    this.#added += measure?.size ?? 0;
    if (target) {
      this.targets.set(alias, target);
      this.#problem ??= this.#problemWith(alias, measure, level);
    } else if (!this.#problem) {
      this.#unknown ??= { alias, earlier: [...this.#anchors.keys()] };
    }
    return measure ?? { size: 1, depth: 0 };
  }

  #problemWith(alias: Alias, measure: Measure | undefined, level: number): SyntaxProblem | undefined {
    const at = (message: string, label: string) => ({ ...extentOf(alias), message, label });
    if (!measure) return at(`the alias \`*${alias.source}\` is inside its own anchor`, "the value would never end");
    if (level + measure.depth > MOST_YAML_DEPTH)
      return at(`nesting is deeper than ${MOST_YAML_DEPTH} levels`, "too deep");
    if (this.#added > MOST_ADDED_VALUES)
      return at(`aliases expand to more than ${MOST_ADDED_VALUES} values`, "too large");
    return this.targets.size > MOST_ALIASES ? at(`more than ${MOST_ALIASES} aliases`, "too many") : undefined;
  }

  #explainUnknown(alias: Alias, earlier: readonly string[]): SyntaxProblem {
    const { source: name } = alias;
    const extent = extentOf(alias);
    const unknown = { ...extent, message: `unknown alias \`*${name}\``, label: "no anchor before it has this name" };
    const later = this.#anchors.get(name);
    if (later) {
      const other = { start: extentOf(later).start, end: extentOf(later).start, label: "the anchor's value" };
      return { ...unknown, label: "its anchor is defined later", help: "move the anchor above the alias", other };
    }
    const sure = new Vocabulary(this.#anchors.keys()).sureWordFor(name);
    if (sure && earlier.includes(sure))
      return { ...unknown, fix: { message: didYouMean(`*${sure}`), edits: [{ ...extent, text: `*${sure}` }] } };
    const guess = closestWord(name, earlier);
    if (guess) return { ...unknown, help: didYouMean(`*${guess}`) };
    // A pattern such as `*.js` was never meant as an alias.
    if (/^[./*]|[/*]/.test(name))
      return needsQuotes(this.#text, extent, "a value that starts with `*` needs quotes", true);
    return { ...unknown, help: "if it is text, put it in quotes" };
  }
}
