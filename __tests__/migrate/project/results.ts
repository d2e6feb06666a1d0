export { err as fail, ok, okAsync, Result, ResultAsync } from "neverthrow";
export * as nt from "neverthrow";
