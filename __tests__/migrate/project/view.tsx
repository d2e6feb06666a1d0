import { err, ok, type Result } from "neverthrow";
import { show } from "./show.js";

export const h = (tag: string, _props: unknown, ...children: unknown[]) => `<${tag}>${children.join("")}</${tag}>`;

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace JSX {
    type IntrinsicElements = Record<string, unknown>;
  }
}

const Name = (name: Result<string, string>) => (
  <p>
    {name.match(
      (text) => (
        <b>{text}</b>
      ),
      (error) => (
        <i>{error}</i>
      ),
    )}
  </p>
);

show("tsx", Name(ok("Ada")), Name(err("nobody")));
