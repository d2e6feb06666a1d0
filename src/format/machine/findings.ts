import { flatItems } from "../../fault/error-list.js";
import { summarize } from "../../fault/inherit.js";
import { createBudget, describeItems } from "../../fault/serialize/budget.js";
import { serializeWith } from "../../fault/serialize/serialize.js";
import type { SerializedFault } from "../../fault/serialize/types.js";
import { isFault } from "../../fault/state.js";
import type { Severity } from "../../fault/types.js";
import { isError, isString } from "../../internal/safe-read.js";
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
    severity: summarize(blocks[0]!.links).severity ?? block.severity,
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

/** The findings of one error, then those of its related errors. */
function findingsIn(data: SerializedFault): Finding[] {
  const related = relatedOf(data).flatMap(findingsIn);
  if (isBareList(data)) return related;
  const blocks = causeBlocks(data);
  const labelled = blocks.flatMap((block, index) => (block.mainLabel ? index : []));
  if (!labelled.length) {
    // An error that only sums up labelled ones would be counted twice. A foreign list's cause may be one of its errors.
    const causeMayBeMember = data.chain.slice(0, -1).some((link) => link.name && link.related);
    const own = toFinding(blocks, blocks[0]!, data.kind);
    return !causeMayBeMember && own.fixes.length === 0 && related.some((finding) => finding.span)
      ? related
      : [own, ...related];
  }
  // Each labelled block takes the context above it, and the last one also the causes below it.
  const own = labelled.map((index, order) => {
    const run = blocks.slice((labelled[order - 1] ?? -1) + 1, order + 1 < labelled.length ? index + 1 : undefined);
    return toFinding(run, blocks[index]!, data.kind);
  });
  return [...own, ...related];
}

/** A getter can make a list of errors endless. */
const MOST_ERRORS = 100_000;
/** What each error adds to the budget: enough for a message, a label and a fix on the longest line that is kept whole. */
const ALLOWANCE = 15_000;

/** A finding for each labelled error in `e` and its related errors. An error with no label gets one with no place. */
export function findingsOf(e: unknown): Finding[] {
  const content = createBudget();
  const fullBudget = content.left;
  const refilledBy = new Set<unknown>();
  // A tool wants every problem, and one budget would cut a long list of them. So each error adds to the budget, once.
  const afterLinks = (error: unknown) => {
    // Foreign errors further in add nothing, as a getter could make them without end.
    const adds = isFault(error) || (content.path.length <= 1 && (isError(error) || isString(error)));
    if (!adds || refilledBy.has(error) || refilledBy.size >= MOST_ERRORS) return;
    refilledBy.add(error);
    // What a Fault overspent is forgiven, so that one huge Fault does not cut the rest.
    content.left = Math.min((isFault(error) ? Math.max(content.left, 0) : content.left) + ALLOWANCE, fullBudget);
  };
  const findingsOfOne = (error: unknown) =>
    findingsIn(readyToPrint(serializeWith(errorIn(error), { content, mostRelated: MOST_ERRORS, afterLinks })));

  // Each item of a plain list gives the findings that it would give alone.
  const error = errorIn(e);
  const items = flatItems(error)?.map(errorIn);
  if (!items) return findingsOfOne(error);
  const found = describeItems(items, content, MOST_ERRORS, findingsOfOne, () => undefined);
  if (found.every((each) => each !== undefined)) return found.flat();
  // A list that does not fit is taken as one error, so that its warnings are cut first.
  content.left = fullBudget;
  refilledBy.clear();
  return findingsOfOne(items);
}
