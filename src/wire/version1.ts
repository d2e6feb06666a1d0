import { isString } from "../fault/read.js";
import type { SerializedFault, SerializedLink, SerializedMark } from "../fault/serialized.js";
import type { Location, Severity } from "../fault/types.js";
import type { Excerpt, Piece, Point, Range } from "../source/types.js";
import { type Check, list, object, type Pass, record, refuse, when } from "./checks.js";

const MOST_LINKS = 1000;
/** Each link is rebuilt as an error, which costs as much as this many plain values. */
const LINK_COST = 50;

const order = (a: Point, b: Point) => a.line - b.line || a.character - b.character;

/** What the shapes alone do not say: that the parts of a Fault agree with each other. */
function checkWhole(data: SerializedFault, pass: Pass): SerializedFault {
  const { chain, sources = [] } = data;
  if (!chain.length) refuse(pass, "has an empty `chain`");
  pass.values += chain.length * LINK_COST;
  for (const { lines } of sources) {
    if (!lines.length || lines.some((piece, index) => index && order(lines[index - 1]!, piece) >= 0)) {
      refuse(pass, "has a source whose lines are missing or out of order");
    }
  }
  for (const { span } of chain.flatMap(({ labels = [], notes = [] }) => [...labels, ...notes])) {
    if (span && !sources[span.source]) refuse(pass, "has a span in a source that is not there");
    if (span && order(span.start, span.end) > 0) refuse(pass, "has a span that ends before it starts");
  }
  return data;
}

/** The check for version 1 of the stored format. A function, so that a bundle that never reads Faults drops it. */
export function version1(): Check<SerializedFault> {
  const text = when<string>(isString, "a string");
  const flag = when<boolean>((value) => typeof value === "boolean", "true or false");
  const number = when<number>(Number.isFinite, "a number");
  const from = (least: number) =>
    when<number>(
      (value) => Number.isInteger(value) && (value as number) >= least && (value as number) < 2 ** 32,
      `a whole number from ${least}`,
    );
  const summary = {
    kind: when<string>((value) => isString(value) && value !== "", "a name"),
    message: text,
    op: text,
    category: text,
    code: when<string | number>((value) => isString(value) || Number.isFinite(value), "a string or a number"),
    status: number,
    url: text,
    details: record,
  };

  const location = object<Location>({ file: text, line: from(0), column: from(0), fn: text }, "file", "line", "column");
  const place = { line: from(1), column: from(1), character: from(0) };
  const point = object<Point>(place, "line", "column", "character");
  const piece = object<Piece>({ ...place, text, more: flag }, "line", "column", "character", "text");
  const span = object<Range>({ source: from(0), start: point, end: point }, "source", "start", "end");
  const marks = list(object<SerializedMark>({ text, span, primary: flag }));
  const link = object<SerializedLink>({
    ...summary,
    name: text,
    reason: text,
    severity: when<Severity>((value) => value === "error" || value === "warning" || value === "info", "a severity"),
    fields: record,
    notes: marks,
    helps: list(text),
    labels: marks,
    related: list((value, pass) => whole(value, pass)),
    location,
    omitted: from(1),
  });
  const shape = object<SerializedFault>(
    {
      ...summary,
      faultline: when((value) => value === 1, "1"),
      chain: list(link, MOST_LINKS),
      frames: list(location),
      sources: list(object<Excerpt>({ name: text, lines: list(piece) }, "name", "lines")),
    },
    "faultline",
    "kind",
    "message",
    "details",
    "chain",
    "frames",
  );
  const whole: Check<SerializedFault> = (value, pass) => checkWhole(shape(value, pass), pass);
  return whole;
}
