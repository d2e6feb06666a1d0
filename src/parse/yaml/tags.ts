// The `yaml` package only warns of a tag that it cannot read, and drops it. `password: !s3cret` would give "".

import { isList, isObject } from "../../internal/safe-read.js";
import { countWhile } from "../../source/offsets.js";
import type { SyntaxProblem } from "../text-format.js";
import { type Document, isNode, isScalar, type Node, type YAMLWarning } from "./library.js";
import { childrenOf, extentOf } from "./nodes.js";

/** Gives the value for a tag that YAML does not know, or undefined to refuse it. */
export type TagReader = (tag: string, value: unknown) => unknown;

const STANDARD_TAG = /^tag:yaml\.org,2002:(str|int|float|bool|null|map|seq|set|omap|pairs|binary|timestamp)$/;

/** Whether a node's value comes from the user's reader of tags, and so may be nothing like its text. */
export function isComputed(node: unknown): boolean {
  return isNode(node) && node.tag !== undefined && node.tag !== "!" && !STANDARD_TAG.test(node.tag);
}

function tagProblem(text: string, tag: string, { pos: [start, end] }: YAMLWarning): SyntaxProblem {
  const written = text.slice(start, end);
  if (STANDARD_TAG.test(tag)) {
    const help = "change the value, or remove the tag; if all of it is text, put it in quotes";
    return { start, end, message: `the value does not fit its tag \`${written}\``, label: "the tag", help };
  }
  const help = "if it is text, put the value in quotes; if it is a tag, read it with the `tags` option";
  return { start, end, message: `unknown tag \`${written}\``, label: "YAML takes a leading `!` for a tag", help };
}

/** The value of a node whose tag the package could not read. */
function valueOf(node: Node, document: Document, readTag: TagReader | undefined): unknown {
  const tag = node.tag!;
  if (!STANDARD_TAG.test(tag)) return readTag?.(tag, node.toJS(document, { maxAliasCount: -1 }));
  // YAML allows `!!float 1`, with no decimal point, but the package does not.
  const isWholeFloat = tag.endsWith(":float") && isScalar(node) && /^[-+]?\d+$/.test(String(node.value));
  return isWholeFloat ? Number(node.value) : undefined;
}

/** Gives a node its value. A collection keeps its items, as an alias may stand for one of them. */
function setValue(node: Node, value: unknown): void {
  // A `<<` merge asks for the value as a Map, and fails on anything else.
  const toJSON = (_key: unknown, _context: unknown, as: unknown) =>
    as !== Map ? value : isObject(value) && !isList(value) ? new Map(Object.entries(value)) : undefined;
  Object.assign(node, isScalar(node) ? { value } : { toJSON });
}

/** Gives each node that has an unknown tag its value, innermost first. Reports the first with no value. */
export function resolveTags(
  text: string,
  document: Document,
  readTag: TagReader | undefined,
): SyntaxProblem | undefined {
  const warnings = document.warnings
    .filter(({ code }) => code === "TAG_RESOLVE_FAILED" || code === "BAD_COLLECTION_TYPE")
    .sort((a, b) => a.pos[0] - b.pos[0]);
  if (warnings.length === 0) return undefined;
  let problem: SyntaxProblem | undefined;

  /** Finds the warning for a node's tag. A warning belongs to the first tagged node that comes after it. */
  const claimed = new Set<YAMLWarning>();
  function claimWarning(node: Node): YAMLWarning | undefined {
    const isBefore = (index: number) => warnings[index]!.pos[0] < extentOf(node).start;
    const warning = node.tag ? warnings[countWhile(warnings.length, isBefore) - 1] : undefined;
    return warning && !claimed.has(warning) && claimed.add(warning) ? warning : undefined;
  }

  function resolve(node: unknown): void {
    if (!isNode(node) || problem) return;
    const warning = claimWarning(node);
    childrenOf(node).forEach(resolve);
    if (!warning || problem) return;
    const value = valueOf(node, document, readTag);
    if (value === undefined) problem = tagProblem(text, node.tag!, warning);
    setValue(node, value);
  }

  resolve(document.contents);
  return problem;
}
