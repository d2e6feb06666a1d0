import { type Form, formOf, PROPERTY_FIELDS, SEVERITIES, STORED_FIELDS, type StoredField } from "../fault/fields.js";
import type {
  SerializedFault,
  SerializedFix,
  SerializedLabel,
  SerializedLink,
  StoredForms,
} from "../fault/serialize/types.js";
import type { Location } from "../fault/types.js";
import { isString } from "../internal/safe-read.js";
import type { EditorPoint, EditorRange, Excerpt, Piece, Point, Range, SharedStretch } from "../source/types.js";
import {
  decodeIf,
  decodeList,
  decodeObject,
  type Decoder,
  decodeRecord,
  type Decoding,
  spend,
  throwDecodeError,
} from "./decoders.js";
import { withoutSharing } from "./own-lines.js";

const MOST_LINKS = 1000;
/** Each link is rebuilt as an error, which costs as much as this many plain values. */
const LINK_COST = 50;

const order = (a: Point, b: Point) => a.line - b.line || a.character - b.character;

function checkLines(excerpt: Excerpt | undefined, decoding: Decoding): asserts excerpt {
  const lines = excerpt?.lines ?? [];
  if (!lines.length || lines.some((piece, index) => index && order(lines[index - 1]!, piece) >= 0)) {
    throwDecodeError(decoding, "has a source whose lines are missing or out of order");
  }
}

/** A shared line counts towards the limit each time it is used, as it is drawn each time. */
function checkSharedLines(data: SerializedFault, decoding: Decoding): SerializedFault {
  withoutSharing(data, (excerpt) => {
    checkLines(excerpt, decoding);
    for (const { text } of excerpt.lines) spend(decoding, "characters", text.length);
  });
  return data;
}

/** Checks that the parts of a Fault agree with each other, such as a span and its source. */
function checkWhole(data: SerializedFault, decoding: Decoding): SerializedFault {
  const { chain, sources = [] } = data;
  if (!chain.length) throwDecodeError(decoding, "has an empty `chain`");
  decoding.values += chain.length * LINK_COST;
  for (const excerpt of sources) checkLines(excerpt, decoding);
  for (const { span } of chain.flatMap(({ labels = [], notes = [], fixes = [] }) => [
    ...labels,
    ...notes,
    ...fixes.flatMap((fix) => fix.edits),
  ])) {
    if (span && !sources[span.source]) throwDecodeError(decoding, "has a span in a source that is not there");
    if (span && order(span.start, span.end) > 0) throwDecodeError(decoding, "has a span that ends before it starts");
  }
  return data;
}

/** Makes the decoder for version 1 of the stored format. A bundle that never calls this can drop all of it. */
export function createVersion1Decoder(): Decoder<SerializedFault> {
  const text = decodeIf<string>(isString, "a string");
  const flag = decodeIf<boolean>((value) => typeof value === "boolean", "true or false");
  const number = decodeIf<number>(Number.isFinite, "a number");
  const from = (least: number) =>
    decodeIf<number>(
      (value) => Number.isInteger(value) && (value as number) >= least && (value as number) < 2 ** 32,
      `a whole number from ${least}`,
    );
  const location = decodeObject<Location>(
    { file: text, line: from(0), column: from(0), fn: text },
    "file",
    "line",
    "column",
  );
  const pointFields = { line: from(1), column: from(1), character: from(0) };
  const point = decodeObject<Point>(pointFields, "line", "column", "character");
  const piece = decodeObject<Piece>({ ...pointFields, text, more: flag }, "line", "column", "character", "text");
  const { line: _line, ...columnFields } = pointFields;
  const stretch = decodeObject<SharedStretch>(
    { ...columnFields, index: from(0), length: from(0), more: flag },
    "index",
    "column",
    "character",
    "length",
  );
  const shared = decodeList((value, decoding) => (typeof value === "number" ? from(0) : stretch)(value, decoding));
  const editorPoint = decodeObject<EditorPoint>({ line: from(0), character: from(0) }, "line", "character");
  const editor = decodeObject<EditorRange>({ start: editorPoint, end: editorPoint }, "start", "end");
  const span = decodeObject<Range>({ source: from(0), start: point, end: point, editor }, "source", "start", "end");
  const labels = decodeList(decodeObject<SerializedLabel>({ text, span, primary: flag }));
  const forms: { [Each in Form]: Decoder<StoredForms[Each]> } = {
    text,
    number,
    textOrNumber: decodeIf((value) => isString(value) || Number.isFinite(value), "a string or a number"),
    severity: decodeIf((value) => SEVERITIES.includes(value), "a severity"),
    location,
    record: decodeRecord,
    headers: decodeRecord as Decoder<StoredForms["headers"]>,
    texts: decodeList(text),
    labels,
    fixes: decodeList(decodeObject<SerializedFix>({ message: text, edits: labels }, "message", "edits")),
    errors: decodeList((value, decoding) => whole(value, decoding)),
  };
  const decodersOf = <Key extends StoredField>(keys: readonly Key[]) =>
    Object.fromEntries(keys.map((key) => [key, forms[formOf(key)]])) as {
      [Each in Key]: Decoder<NonNullable<SerializedLink[Each]>>;
    };
  const kind = decodeIf<string>((value) => isString(value) && value !== "", "a name");
  const link = decodeObject<SerializedLink>({
    ...decodersOf(STORED_FIELDS),
    kind,
    name: text,
    isContext: flag,
    unset: forms.texts,
    fields: decodeRecord,
    omitted: from(1),
  });
  const shape = decodeObject<SerializedFault>(
    {
      ...decodersOf(PROPERTY_FIELDS),
      kind,
      details: decodeRecord,
      faultline: decodeIf((value) => value === 1, "1"),
      chain: decodeList(link, MOST_LINKS),
      frames: decodeList(location),
      sources: decodeList(decodeObject<Excerpt>({ name: text, lines: decodeList(piece), shared }, "name", "lines")),
      sharedLines: decodeList(piece),
    },
    "faultline",
    "kind",
    "message",
    "details",
    "chain",
    "frames",
  );
  const whole: Decoder<SerializedFault> = (value, decoding) => checkWhole(shape(value, decoding), decoding);
  return (value, decoding) => checkSharedLines(whole(value, decoding), decoding);
}
