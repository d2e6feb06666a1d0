import { run } from "../support/process.js";
import { commandArgs } from "./examples.js";

export const PICTURE = "docs/diagnostic.svg";

const COLOURS = { 31: "#ff7b72", 32: "#7ee787", 33: "#e3b341", 34: "#79c0ff", 36: "#56d4dd", 90: "#9198a1" };
const [COLUMN, ROW, MARGIN] = [8.5, 19, 16];

/** What `npm start` prints for the broken sample, in colour, as an SVG. */
export function drawPicture() {
  const { stderr } = run(process.execPath, commandArgs("npm start -- docs/examples/samples/broken-package.json"), {
    env: { FORCE_COLOR: "1" },
  });
  let [isBold, colour, widest] = [false, "", 0];
  const rows = stderr
    .trimEnd()
    .split("\n")
    .map((line, row) => {
      let length = 0;
      const spans = line.split(/\x1b\[(\d+)m/).map((part, index) => {
        if (index % 2 === 0) {
          length += part.length;
          const text = part.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(" ", "\u00a0");
          return text && `<tspan${colour && ` fill="${colour}"`}${isBold ? ' font-weight="bold"' : ""}>${text}</tspan>`;
        }
        if (part === "1" || part === "22") isBold = part === "1";
        else colour = COLOURS[part] ?? "";
        return "";
      });
      widest = Math.max(widest, length);
      return `<text x="${MARGIN}" y="${MARGIN + 14 + row * ROW}">${spans.join("")}</text>`;
    });
  const size = `width="${Math.ceil(widest * COLUMN) + 2 * MARGIN}" height="${rows.length * ROW + 2 * MARGIN}"`;
  const font = 'font-family="ui-monospace, Menlo, Consolas, monospace" font-size="14" fill="#e6edf3"';
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${font}>\n<rect ${size} rx="8" fill="#0d1117"/>\n${rows.join("\n")}\n</svg>\n`;
}
