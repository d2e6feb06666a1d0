import type { SerializedFault, SerializedLink } from "../fault/serialize/types.js";
import type { Severity } from "../fault/types.js";
import { gather } from "../internal/lists.js";

/** A link's own message, if it has one. The folded middle of a long list of causes says how many links it stands for. */
export function messageOf({ message, omitted }: SerializedLink): string | undefined {
  return omitted ? `… ${omitted} more causes` : message;
}

/** The messages of an error and its causes, outermost first. There is always at least one. */
export function messagesOf({ chain, message }: SerializedFault): [string, ...string[]] {
  const [first = message, ...rest] = gather(chain, messageOf);
  return [first, ...rest];
}

/** A code as it is printed: `E0404` for a number, or `W0404` in a warning. */
export function codeText(code: string | number, severity: Severity): string {
  if (typeof code === "string") return code;
  return (severity === "warning" ? "W" : "E") + String(code).padStart(code < 0 ? 0 : 4, "0");
}

/** The errors that stand beside any link of an error. */
export function relatedOf({ chain }: SerializedFault): SerializedFault[] {
  return gather(chain, (link) => link.related);
}

/** The errors in a plain list and in the lists in it. Any other error is its own only item. */
export function itemsOf(data: SerializedFault): SerializedFault[] {
  return isBareList(data) ? gather(relatedOf(data), itemsOf) : [data];
}

/** Whether an error is nothing but a plain list of errors. */
export function isBareList({ chain }: SerializedFault): boolean {
  const { kind, name, related } = chain[0]!;
  return kind === undefined && name === undefined && related !== undefined;
}
