// Collects the rewrites and the warnings for one file. Each rewrite is made of small edits, so that comments and layout
// survive, and so that a rewrite nested in another does not overlap it.

import type TypeScript from "typescript";
import { applyFixes } from "../fault/apply-fixes.js";
import { fault } from "../fault/create.js";
import type { Fault } from "../fault/types.js";
import { inOrder } from "../source/edits.js";
import { source, span } from "../source/source.js";
import type { Source } from "../source/types.js";

interface Edit {
  readonly start: number;
  readonly end: number;
  text: string;
}

/** The edits and warnings for one file. */
export class Editor {
  readonly source: Source;
  readonly warnings: Fault[] = [];
  readonly #rewrites: Edit[][] = [[]];
  /** For each character, whether an edit replaces it. */
  readonly #isReplaced: Uint8Array;
  readonly #insertions = new Map<number, Edit>();

  constructor(file: TypeScript.SourceFile) {
    this.source = source(file.text, file.fileName);
    this.#isReplaced = new Uint8Array(file.text.length);
  }

  /** How many rewrites there are. */
  get count(): number {
    return this.#rewrites.filter((edits) => edits.length > 0).length;
  }

  /** Starts a new rewrite, to which all further edits belong. */
  startRewrite(): void {
    if (this.#rewrites.at(-1)!.length > 0) this.#rewrites.push([]);
  }

  /** Whether a node's text is gone, so that nothing inside it is left to rewrite. */
  isReplaced(node: TypeScript.Node): boolean {
    return this.#isReplaced.subarray(node.getStart(), node.end).every(Boolean);
  }

  replaceRange(start: number, end: number, text: string): void {
    if (this.source.text.slice(start, end) === text) return;
    this.#rewrites.at(-1)!.push({ start, end, text });
    this.#isReplaced.fill(1, start, end);
  }

  replace(node: TypeScript.Node, text: string): void {
    this.replaceRange(node.getStart(), node.end, text);
  }

  /** Puts text around a node. An outer node must be done before those inside it. */
  surround(node: TypeScript.Node, before: string, after: string): void {
    this.#insert(node.getStart(), (earlier) => earlier + before);
    this.#insert(node.end, (earlier) => after + earlier);
  }

  /** Inserts text. If text was already inserted at that place, the new text goes before it. */
  insert(at: number, text: string): void {
    this.#insert(at, (earlier) => text + earlier);
  }

  /** Inserts text after a node, unless another rewrite has just put the same text there. */
  appendOnce(node: TypeScript.Node, text: string): void {
    if (!this.#insertions.get(node.end)?.text.startsWith(text)) this.insert(node.end, text);
  }

  /** Removes a range and the spaces after it. If nothing else is on the line, the whole line goes. */
  remove(start: number, end: number): void {
    const { text } = this.source;
    const lineStart = text.lastIndexOf("\n", start) + 1;
    const [rest = "", lineEnd] = /^[ \t]*(\r?\n)?/.exec(text.slice(end, end + 200))!;
    const isAlone = lineEnd && !text.slice(lineStart, start).trim();
    this.replaceRange(isAlone ? lineStart : start, end + rest.length - (isAlone ? 0 : (lineEnd?.length ?? 0)), "");
  }

  warn(node: TypeScript.Node, message: string, help: string): void {
    const labels = [{ span: span(this.source, node.getStart(), node.end), primary: true }];
    this.warnings.push(fault(message, { severity: "warning", labels, helps: [help], trace: false }));
  }

  /** The text with every rewrite made. Undefined if two overlap, as half a rewrite would break the file. */
  apply(): string | undefined {
    if (!inOrder(this.#rewrites.flat())) return undefined;
    const toFault = (edits: Edit[]) => {
      const placed = edits.map(({ start, end, text }) => ({ span: span(this.source, start, end), text }));
      return fault("uses neverthrow", { fixes: [{ message: "use faultline", edits: placed }], trace: false });
    };
    return applyFixes(this.source, this.#rewrites.map(toFault));
  }

  /** Two fixes cannot insert at one place, so the later text joins the earlier edit. */
  #insert(at: number, join: (earlier: string) => string): void {
    const earlier = this.#insertions.get(at);
    if (earlier) earlier.text = join(earlier.text);
    else if (join("")) {
      const edit = { start: at, end: at, text: join("") };
      this.#insertions.set(at, edit);
      this.#rewrites.at(-1)!.push(edit);
    }
  }
}
