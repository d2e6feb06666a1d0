import { type Collection, createBudget, describeItems, MOST_DEPTH } from "../../fault/serialize/budget.js";
import { serializeWithoutLocations } from "../../fault/serialize/serialize.js";
import type { SerializedFault } from "../../fault/serialize/types.js";
import { isFault } from "../../fault/state.js";
import type { Severity } from "../../fault/types.js";
import { isError, isList, isObject, isString, tryCall, tryGet } from "../../internal/safe-read.js";
import { errorIn } from "../../result/guards.js";
import { type Block, causeBlocks, type ExcerptSpan } from "../blocks.js";
import { readyToPrint } from "../data.js";
import { adviceOf, type ExcerptFix } from "../fixes.js";
import { isBareList, relatedOf } from "../messages.js";

/** One problem, as a machine that lists problems wants it. */
export interface Finding {
  readonly severity: Severity;
  readonly kind: string;
  readonly code: string | undefined;
  readonly url: string | undefined;
  /** The messages, then a line each for the label, the reasons, the notes that have no place, and the helps. */
  readonly text: string;
  readonly span: ExcerptSpan | undefined;
  /** The file that it is about, if a detail says so. */
  readonly path: string | undefined;
  /** The fixes that can be made. */
  readonly fixes: readonly ExcerptFix[];
  /** The other labels, and the notes that have a place. */
  readonly others: readonly { readonly text: string; readonly span: ExcerptSpan }[];
}

/** One finding from a run of blocks, of which only `block` may have labels. */
function toFinding(blocks: readonly Block[], block: Block, kind: string): Finding {
  const { mainLabel, labels } = block;
  const notes = blocks.flatMap((each) => each.notes);
  const lines = [
    blocks.flatMap(({ message, cause }) => (cause ? [message, cause] : message)).join(": "),
    ...(mainLabel?.text ? [mainLabel.text] : []),
    ...blocks.flatMap((each) => each.reasons),
    ...notes.flatMap(({ text, span }) => (span ? [] : `note: ${text}`)),
    ...blocks.flatMap(adviceOf).map((text) => `help: ${text}`),
  ];
  return {
    // Context that makes an error a warning, or a warning an error, speaks for all of it.
    severity: blocks[0]!.links.find((link) => link.severity)?.severity ?? block.severity,
    path: block.links.map((link) => link.details?.path).find(isString),
    kind: block.links.find((link) => link.kind)?.kind ?? kind,
    code: block.code ?? blocks.find((each) => each.code)?.code,
    url: block.url ?? blocks.find((each) => each.url)?.url,
    text: lines.join("\n"),
    span: mainLabel,
    fixes: blocks.flatMap((each) => each.fixes).filter((fix) => fix.files.length > 0),
    others: [
      ...labels.flatMap((label) => (label === mainLabel ? [] : { text: label.text, span: label })),
      ...notes.flatMap(({ text, span }) => (span ? { text, span } : [])),
    ],
  };
}

/** The findings of one error, given those of its related errors. */
function findingsWith(data: SerializedFault, related: Finding[]): Finding[] {
  if (isBareList(data)) return related;
  const blocks = causeBlocks(data);
  const labelled = blocks.flatMap((block, index) => (block.mainLabel ? index : []));
  if (!labelled.length) {
    // An error that only sums up labelled ones would be counted twice.
    const own = toFinding(blocks, blocks[0]!, data.kind);
    return own.fixes.length === 0 && related.some((finding) => finding.span) ? related : [own, ...related];
  }
  // Each labelled block takes the context above it, and the last one also the causes below it.
  const own = labelled.map((index, order) => {
    const run = blocks.slice((labelled[order - 1] ?? -1) + 1, order + 1 < labelled.length ? index + 1 : undefined);
    return toFinding(run, blocks[index]!, data.kind);
  });
  return [...own, ...related];
}

function storedFindings(data: SerializedFault): Finding[] {
  return findingsWith(data, relatedOf(data).flatMap(storedFindings));
}

/** A list of errors may be endless. */
const MOST_ERRORS = 100_000;
/** What each error adds to the budget: enough for a message, a label and a fix on the longest line that is kept whole. */
const ALLOWANCE = 15_000;

/** Serializes each error by itself, so that the limit on one printed error does not cut a long list of them. */
class FindingsWalk {
  readonly #budget = createBudget();
  readonly #fullBudget = this.#budget.left;
  readonly #path: unknown[] = [];
  readonly #seen = new Set<unknown>();
  readonly #root: unknown;
  #count = 0;

  constructor(root: unknown) {
    this.#root = root;
  }

  findingsOf(error: unknown): Finding[] {
    const lists: Collection[] = [];
    const takeRelated = (errors: Collection) => {
      lists.push(errors);
      return [];
    };
    const data = readyToPrint(serializeWithoutLocations(error, { content: this.#budget, takeRelated }));
    this.#budget.excerpts = [];
    this.#refill(error);
    const related = lists.flatMap((errors) => tryCall(() => this.#findingsOfList(errors), []));
    return findingsWith(data, [...relatedOf(data).flatMap(storedFindings), ...related]);
  }

  #findingsOfList(errors: Collection): Finding[] {
    const findingsOfItem = (item: unknown) => {
      this.#count++;
      if (isObject(item) && this.#path.includes(item)) return this.findingsOf("[circular]");
      if (this.#path.length > MOST_DEPTH) return this.findingsOf("[too deep]");
      // An item of a plain list is printed as if it stood alone, as its stored form would be.
      this.#path.push(errors === this.#root ? undefined : item);
      const findings = this.findingsOf(errors === this.#root ? errorIn(item) : item);
      this.#path.pop();
      return findings;
    };
    return describeItems(errors, this.#budget, MOST_ERRORS, findingsOfItem).flat();
  }

  /** Only a Fault, or an item of the outermost list, adds to the budget. A getter can make other errors without end. */
  #refill(error: unknown): void {
    const isListed = this.#path.length === 1 && (isError(error) || isString(error));
    if (this.#count >= MOST_ERRORS || !(isFault(error) || isListed) || this.#seen.has(error)) return;
    this.#seen.add(error);
    // One huge Fault must not cut the rest. A foreign error's debt stays, as its causes may be made as they are read.
    const left = isFault(error) ? Math.max(this.#budget.left, 0) : this.#budget.left;
    this.#budget.left = Math.min(left + ALLOWANCE, this.#fullBudget);
  }
}

/** A finding for each labelled error in `e` and its related errors. An error with no label gets one with no place. */
export function findingsOf(e: unknown): Finding[] {
  const error = errorIn(e);
  const isEmptyList = isList(error) && tryGet(error, "length") === 0;
  return isEmptyList ? [] : new FindingsWalk(error).findingsOf(error);
}
