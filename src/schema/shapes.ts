import type { Path } from "../fault/path.js";
import { cached } from "../internal/cached.js";
import { Vocabulary } from "../internal/closest-word.js";
import { tryCall, tryGet } from "../internal/safe-read.js";
import type { SchemaShape, Vendor } from "./vendor.js";

/** A lazy schema can make new nodes for ever, so we stop collecting them at this many. */
const MOST_NODES = 1000;

/** The nodes of a schema that describe one place in a value. Its child places are cached. */
export class SchemaPlace {
  readonly nodes: Set<unknown>;
  readonly #vendor: Vendor;
  readonly #shapes: SchemaShape[] = [];
  /** The child place for each declared key. All other keys share the one stored under `undefined`. */
  readonly #children = new Map<string | undefined, SchemaPlace>();
  #keys: Vocabulary | undefined;
  #fixedMessages: Set<unknown> | undefined;

  constructor(vendor: Vendor, nodes: readonly unknown[]) {
    this.#vendor = vendor;
    this.nodes = new Set(nodes.filter(Boolean));
    for (const node of this.nodes) {
      const shape = tryCall(() => vendor.shapeOf(node), {} as SchemaShape);
      this.#shapes.push(shape);
      for (const other of shape.same ?? []) if (other && this.nodes.size < MOST_NODES) this.nodes.add(other);
    }
  }

  /** The keys that the schema declares here. */
  get keys(): Vocabulary {
    return (this.#keys ??= new Vocabulary(this.#shapes.flatMap(({ fields }) => Object.keys(fields ?? {}))));
  }

  /** The place that a path leads to from here. */
  at(path: Path): SchemaPlace {
    return path.reduce<SchemaPlace>((place, key) => place.#child(String(key)), this);
  }

  /** Whether a path goes through a key that the schema leaves out of its output. */
  drops([key, ...rest]: Path): boolean {
    if (key === undefined) return false;
    const objects = this.#shapes.filter(({ fields, items }) => fields ?? items);
    const isDropped =
      objects.length > 0 && objects.every(({ dropsOthers }) => dropsOthers) && !this.keys.words.has(String(key));
    return isDropped || this.#child(String(key)).drops(rest);
  }

  /** Whether the schema has this message as a plain string, here or on the way along a path. */
  hasFixedMessage(message: string, [key, ...rest]: Path): boolean {
    const messagesOf = (node: unknown) => tryCall(() => this.#vendor.fixedMessagesOf?.(node)) ?? [];
    this.#fixedMessages ??= new Set([...this.nodes].flatMap(messagesOf));
    return (
      this.#fixedMessages.has(message) || (key !== undefined && this.#child(String(key)).hasFixedMessage(message, rest))
    );
  }

  #child(key: string): SchemaPlace {
    const declared = this.keys.words.has(key) ? key : undefined;
    return cached(this.#children, declared, () => {
      const nodeOf = ({ fields, items }: SchemaShape) =>
        declared === undefined ? items : (tryGet(fields, key) ?? items);
      return new SchemaPlace(this.#vendor, this.#shapes.map(nodeOf));
    });
  }
}
