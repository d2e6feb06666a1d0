// The one definition of a Fault's fields. The constructor, the serializer, the decoder and the public form read it.

import type { SerializedFault, SerializedLink, StoredForms } from "./serialize/types.js";
import type { Fault, FaultInit, Severity } from "./types.js";

/** The name of a field. */
export type Field = keyof FaultInit;

/** What a field holds. It decides how the field is copied, stored and read back. */
export type Form = keyof StoredForms;

/** The forms that fit a field's type in `SerializedLink`. A field that is missing there has none. */
type FormsOf<Key> = Key extends keyof SerializedLink
  ? { [Each in Form]: StoredForms[Each] extends SerializedLink[Key] ? Each : never }[Form]
  : never;

/** How one field behaves. */
export interface Rule<F = Form, MayBeProperty = true> {
  /** Undefined for a field that is not stored. */
  readonly form: F | undefined;
  /** When a link that was not given the field takes its cause's. `inherit.ts` says what an answer is. */
  readonly inherited: "never" | "always" | "by context" | "with the answer" | "merged";
  /** For a field that only context inherits: the value that any other link over it gets. */
  readonly resetTo?: string;
  /** Whether `amend` adds to the list, and does not replace it. */
  readonly grows?: true;
  /** Whether a record that is given adds its keys to the one that was there, and does not replace it. */
  readonly combines?: true;
  /** Whether it is an own property of the Fault, which loggers see, and stands at the top of the stored form. */
  readonly isProperty?: MayBeProperty;
  /** Whether the public form may read it. */
  readonly isPublic?: true;
  /** Whether hosts use the name for something else, so that a write to it is not a write to this field. */
  readonly ignoresWrites?: true | "on a subclass";
}

const RULES = {
  message: { form: "text", inherited: "always", isProperty: true, isPublic: true },
  reason: { form: "text", inherited: "never" },
  op: { form: "text", inherited: "always", isProperty: true },
  category: { form: "text", inherited: "always", isProperty: true },
  code: { form: "textOrNumber", inherited: "always", isProperty: true },
  status: { form: "number", inherited: "always", isProperty: true, isPublic: true },
  // On an error class of one's own, `url` is likely that of a request, which a client must not see.
  url: { form: "text", inherited: "with the answer", isProperty: true, isPublic: true, ignoresWrites: "on a subclass" },
  publicMessage: { form: "text", inherited: "with the answer", isPublic: true },
  // Koa and http-errors read `expose` as permission to send `message` to the client.
  expose: { form: "texts", inherited: "with the answer", isPublic: true, ignoresWrites: true },
  // On an HTTP client's error, `headers` are those of the other server's response.
  headers: { form: "headers", inherited: "with the answer", combines: true, isPublic: true, ignoresWrites: true },
  // Context keeps a warning a warning, while a new Fault over one is an error.
  severity: { form: "severity", inherited: "by context", resetTo: "error" },
  details: { form: "record", inherited: "merged", combines: true },
  labels: { form: "labels", inherited: "never", grows: true },
  notes: { form: "labels", inherited: "never", grows: true },
  helps: { form: "texts", inherited: "never", grows: true },
  fixes: { form: "fixes", inherited: "never", grows: true },
  location: { form: "location", inherited: "never" },
  related: { form: "errors", inherited: "never", grows: true },
  cause: { form: undefined, inherited: "never" },
  trace: { form: undefined, inherited: "never", ignoresWrites: true },
} as const satisfies {
  readonly [Key in Field]: Rule<FormsOf<Key>, Key extends keyof (Fault | SerializedFault) ? true : never>;
};

/** The fields whose rules fit a pattern. */
export type FieldsWhere<Pattern> = { [Key in Field]: (typeof RULES)[Key] extends Pattern ? Key : never }[Field];

/** The rule of each field. It has no prototype, so any key can be looked up in it. */
export const FIELDS: { readonly [key: string]: Rule | undefined } = /* @__PURE__ */ Object.assign(
  Object.create(null) as object,
  RULES,
);

/** The fields whose rules pass a test, in the table's order. */
function fieldsWhere<Key extends Field>(test: (rule: Rule) => unknown): readonly Key[] {
  return (Object.keys(RULES) as Key[]).filter((key) => test(RULES[key]));
}

/** A field that is an own property of a Fault. */
export type PropertyField = FieldsWhere<{ isProperty: true }>;

/** The fields that are own properties of a Fault. */
export const PROPERTY_FIELDS: readonly PropertyField[] = /* @__PURE__ */ fieldsWhere((rule) => rule.isProperty);

/** A field that is stored with its link. */
export type StoredField = FieldsWhere<{ form: Form }>;

/** The fields that are stored with a link. */
export const STORED_FIELDS: readonly StoredField[] = /* @__PURE__ */ fieldsWhere((rule) => rule.form);

/** The form that a stored field has. */
export function formOf(key: StoredField): Form {
  return RULES[key].form;
}

/** The values that `severity` takes. */
export const SEVERITIES: readonly unknown[] = ["error", "warning", "info"] satisfies Severity[];
