import type { Excerpt, Piece, Range } from "../../source/types.js";
import type { Location, Severity } from "../types.js";

/** Plain JSON data. */
export type Json = string | number | boolean | null | Json[] | JsonRecord;

/** A JSON object. */
export interface JsonRecord {
  [key: string]: Json;
}

/** A label, a note or an edit. */
export interface SerializedLabel {
  text?: string;
  span?: Range;
  primary?: boolean;
}

/** A fix. If an edit has no `span`, as when it was out of range or past the budget, the fix cannot be made. */
export interface SerializedFix {
  message: string;
  edits: SerializedLabel[];
}

/** What a field of each form is in the stored format. */
export interface StoredForms {
  text: string;
  number: number;
  textOrNumber: string | number;
  severity: Severity;
  location: Location;
  record: JsonRecord;
  headers: Record<string, string | number>;
  texts: string[];
  labels: SerializedLabel[];
  fixes: SerializedFix[];
  errors: SerializedFault[];
}

/** What one link alone holds. A Fault has a `kind`, a foreign error a `name`, and any other value neither. */
export interface SerializedLink {
  kind?: string;
  name?: string;
  /** On a Fault that has a cause: whether `context` or `propagate` made it. Older data lacks this. */
  isContext?: boolean;
  message?: string;
  reason?: string;
  op?: string;
  category?: string;
  code?: string | number;
  severity?: Severity;
  status?: number;
  url?: string;
  publicMessage?: string;
  expose?: string[];
  headers?: Record<string, string | number>;
  details?: JsonRecord;
  /** The names of the details that were given as undefined, which hides a cause's detail of that name. */
  unset?: string[];
  /** A foreign error's other primitive fields, or the fields of a class that extends Fault. */
  fields?: JsonRecord;
  notes?: SerializedLabel[];
  helps?: string[];
  labels?: SerializedLabel[];
  fixes?: SerializedFix[];
  related?: SerializedFault[];
  location?: Location;
  /** Set on the entry that stands for the folded middle of a long list of causes: how many links it replaces. */
  omitted?: number;
}

/** A Fault as plain JSON data, in version 1 of the stored format. The top fields sum up `chain`, for queries. */
export interface SerializedFault {
  faultline: 1;
  kind: string;
  message: string;
  op?: string;
  category?: string;
  code?: string | number;
  status?: number;
  url?: string;
  details: JsonRecord;
  /** The links, outermost first. */
  chain: SerializedLink[];
  /** The stack from where the failure began. */
  frames: Location[];
  /** The lines that labels and notes draw. */
  sources?: Excerpt[];
  /** The lines that several related errors draw, each stored once. Only the outermost Fault has them. */
  sharedLines?: Piece[];
}
