import type { SerializedFault } from "./serialized.js";
import type { Location } from "./types.js";
import { visible } from "./visible.js";

/** A frame as V8 prints it. */
export function frameText({ fn, file, line, column }: Location): string {
  const place = `${file}:${line}:${column}`;
  return fn ? `${fn} (${place})` : place;
}

function chainText({ chain, message: inherited }: SerializedFault, indent: string): string {
  return chain
    .map(({ kind, name, message, location, related = [], ...context }, index) => {
      const json = JSON.stringify(context);
      return (
        [kind ?? name, index ? message : inherited].filter(Boolean).join(": ") +
        (json === "{}" ? "" : `${indent}with ${json}`) +
        (location ? `${indent}in ${frameText(location)}` : "") +
        related.map((other) => `${indent}related: ${chainText(other, `${indent}  `)}`).join("")
      );
    })
    .join(`${indent}caused by `);
}

/** A Fault's `stack`. Loggers and crash reports print little else, so it holds the context and the causes too. */
export function stackText(data: SerializedFault): string {
  return visible(chainText(data, "\n  ") + data.frames.map((frame) => `\n    at ${frameText(frame)}`).join(""));
}
