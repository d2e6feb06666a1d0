/** Line separators, the marks that reorder text, and all control characters except tab and newline. */
const CONTROL = /[\0-\b\v-\x1f\x7f-\x9f\p{Bidi_C}\u2028\u2029]/u;
/** Unicode has a visible symbol for each of the first 32 control characters. They start at this code point. */
const FIRST_CONTROL_PICTURE = 0x2400;

/** Whether every character is printable ASCII, and so is safe and takes exactly one column. */
export function isPlainAscii(text: string): boolean {
  return !/[^ -~]/.test(text);
}

function escapeOf(control: string): string {
  const code = control.charCodeAt(0);
  return code < 32 ? String.fromCharCode(FIRST_CONTROL_PICTURE + code) : `\\u${code.toString(16).padStart(4, "0")}`;
}

/** Makes text safe to print in a terminal: ESC becomes `␛`, and a bidirectional override becomes `\u202e`. */
export function escapeControls(text: string): string {
  // Most text is plain ASCII, and this test for it is several times as fast as `CONTROL`.
  if (!/[^\n -~]/.test(text)) return text;
  // Each pass replaces every copy of one character, so even a megabyte of control characters takes few passes.
  let escaped = text;
  for (let match = CONTROL.exec(escaped); match; match = CONTROL.exec(escaped)) {
    escaped = escaped.replaceAll(match[0], escapeOf(match[0]));
  }
  return escaped;
}
