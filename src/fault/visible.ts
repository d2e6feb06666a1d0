// Control characters but tab and newline, line separators, and the marks that reorder text.
const HIDDEN = /(?![\t\n])[\p{Cc}\p{Bidi_C}\u2028\u2029]/gu;

/** Text that a terminal only displays: ESC becomes `␛`, and a bidirectional override `\u202e`. */
export function visible(text: string): string {
  return text.replace(HIDDEN, (character) => {
    const code = character.charCodeAt(0);
    return code < 32 ? String.fromCharCode(0x2400 + code) : `\\u${code.toString(16).padStart(4, "0")}`;
  });
}
