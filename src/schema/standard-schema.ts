// The part of the Standard Schema interface that this package reads, so that its types need no dependency.

import type { Issue } from "../fault/inner.js";

/** What a schema says of a value. */
export type SchemaResult<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** Any Standard Schema, such as one from zod, valibot or arktype. */
export interface Schema<T = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => SchemaResult<T> | Promise<SchemaResult<T>>;
    readonly types?: { readonly output: T } | undefined;
  };
}

/** The type that a schema gives. */
export type OutputOf<S extends Schema> = S extends Schema<infer T> ? T : never;
