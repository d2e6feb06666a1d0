import { source } from "../../source/source.js";
import type { Source } from "../../source/types.js";
import type { Decoded } from "./decode.js";

/** The file that a Source was read from, as it was then. */
export interface Origin extends Decoded {
  /** Absolute, as the working directory may change. */
  readonly path: string;
}

/** What `writeSource` needs to know of each Source that came from a file. */
export const origins: WeakMap<Source, Origin> = /* @__PURE__ */ new WeakMap();

/** A decoded text as a Source, with LF in place of CRLF. `path` is that of its file, if it has one. */
export function sourceOf(decoded: Decoded, name: string, path: string | undefined): Source {
  const made = source(decoded.text.replaceAll("\r\n", "\n"), name);
  if (path) origins.set(made, { ...decoded, path });
  return made;
}
