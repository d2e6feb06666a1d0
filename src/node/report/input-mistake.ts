import type { SerializedFault } from "../../fault/serialize/types.js";
import { itemsOf, relatedOf } from "../../format/messages.js";

/** Whether the input is to blame for a failure: it has a label in a source, or a file could not be read or written. */
export function isInputMistake(data: SerializedFault): boolean {
  const isAboutInput = data.chain.some(
    ({ kind, labels }) => kind === "Unreadable" || kind === "Unwritable" || labels?.some((label) => label.span),
  );
  // The last related error of a long list only says how many more there are.
  const related = relatedOf(data)
    .flatMap(itemsOf)
    .filter(({ message }) => !/^… \d+ more$/.test(message));
  return isAboutInput || (related.length > 0 && related.every(isInputMistake));
}
