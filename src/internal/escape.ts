/** Control characters but tab and newline, line separators, and the marks that reorder text. */
const CONTROL = /[\0-\b\v-\x1f\x7f-\x9f\p{Bidi_C}\u2028\u2029]/u;
/** Unicode has a picture for each of the first 32 control characters, from here on. */
const FIRST_CONTROL_PICTURE = 0x2400;

/** Whether every character is printable ASCII, and so is safe and takes exactly one column. */
export function isPlainAscii(text: string): boolean {
  return !/[^ -~]/.test(text);
}

function escapeOf(control: string): string {
  const code = control.charCodeAt(0);
  return code < 32 ? String.fromCharCode(FIRST_CONTROL_PICTURE + code) : `\\u${code.toString(16).padStart(4, "0")}`;
}

/** Text that a terminal only displays: ESC becomes `␛`, and a bidirectional override `\u202e`. */
export function escapeControls(text: string): string {
  // The full pattern takes several times as long as this one, which clears most text.
  if (!/[^\n -~]/.test(text)) return text;
  // There is one pass for each distinct character, which bounds the work on a megabyte of them.
  let escaped = text;
  for (let match = CONTROL.exec(escaped); match; match = CONTROL.exec(escaped)) {
    escaped = escaped.replaceAll(match[0], escapeOf(match[0]));
  }
  return escaped;
}
