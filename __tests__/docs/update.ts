// `npm run update-docs`: rewrites the printed output in the docs, and the README's picture. Read the diff afterwards.
import { writeFileSync } from "node:fs";
import { createProject, EXAMPLE, PAGES, printedBy, readPage } from "./examples.js";
import { drawPicture, PICTURE } from "./picture.js";

const project = createProject();
const fenced = (language: string, text: string) => `\`\`\`${language}\n${text}\`\`\`\n`;

for (const page of process.argv.length > 2 ? process.argv.slice(2) : PAGES) {
  const updated = readPage(page).replace(EXAMPLE, (...match) => {
    const { code, command } = match.at(-1);
    const printed = printedBy({ code, command }, project);
    return command
      ? fenced("console", `$ ${command}\n${printed}`)
      : fenced("ts", code) + (printed && `\n${fenced("text", printed)}`);
  });
  writeFileSync(page, updated);
}
writeFileSync(PICTURE, drawPicture());
project.remove();
