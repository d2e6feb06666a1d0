import { issuesOf } from "../../fault/inner.js";
import { serializeWithoutLocations } from "../../fault/serialize/serialize.js";
import type { SerializedFault } from "../../fault/serialize/types.js";
import type { Severity } from "../../fault/types.js";
import { isError, isList, isObject, isString, tryCall } from "../../internal/safe-read.js";
import { type Block, causeBlocks, type ExcerptSpan } from "../blocks.js";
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

function collectFindings(data: SerializedFault): Finding[] {
  const blocks = causeBlocks(data);
  const related = relatedOf(data).flatMap(collectFindings);
  if (isBareList(data)) return related;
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

/** A longer list, or one of other objects, may be endless or huge, so its items share one budget. */
const LONGEST_LIST_OF_ERRORS = 100_000;

function isPlainListOfErrors(e: unknown): e is readonly unknown[] {
  if (!isList(e) || issuesOf(e)) return false;
  return tryCall(
    () => e.length <= LONGEST_LIST_OF_ERRORS && e.every((item) => isError(item) || !isObject(item)),
    false,
  );
}

/** A finding for each labelled error in `e` and its related errors. An error with no label gets one with no place. */
export function findingsOf(e: unknown): Finding[] {
  const findingsOfOne = (error: unknown) => collectFindings(serializeWithoutLocations(error));
  return (isPlainListOfErrors(e) && tryCall(() => e.flatMap(findingsOfOne))) || findingsOfOne(e);
}
