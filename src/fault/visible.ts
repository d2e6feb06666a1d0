// Control characters but tab and newline, line separators, and the marks that reorder text.
const HIDDEN = /[\0-\b\v-\x1f\x7f-\x9f\p{Bidi_C}\u2028\u2029]/u;

/** Text that a terminal only displays: ESC becomes `␛`, and a bidirectional override `\u202e`. */
export function visible(text: string): string {
  // One native pass for each distinct character, as a callback for each match is slow on a megabyte of them.
  for (let found; (found = HIDDEN.exec(text)?.[0]);) {
    const code = found.charCodeAt(0);
    text = text.replaceAll(
      found,
      code < 32 ? String.fromCharCode(0x2400 + code) : `\\u${code.toString(16).padStart(4, "0")}`,
    );
  }
  return text;
}
