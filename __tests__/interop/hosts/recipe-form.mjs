// Submits a form three times with the recipe, to a loopback server, and prints what the page shows after each.
import { getRequestListener } from "@hono/node-server";
import { fromRequest, toResponse } from "faultline/http";
import { JSDOM } from "jsdom";
import { once } from "node:events";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { z } from "zod";

const SignUp = z.object({ email: z.email("not an address"), name: z.string().min(2, "too short") });
const server = createServer(getRequestListener((request) => toResponse(fromRequest(request, SignUp))));
await once(server.listen(0, "127.0.0.1"), "listening");

const { window } = new JSDOM(`<form action="http://127.0.0.1:${server.address().port}/">
  <input name="email"><p data-error="email"></p><input name="name"><p data-error="name"></p></form>`);
const form = window.document.querySelector("form");

// Node's FormData cannot read a form, and its fetch cannot send jsdom's.
globalThis.FormData = class extends FormData {
  constructor(element) {
    super();
    for (const [name, value] of new window.FormData(element)) this.append(name, value);
  }
};

const { submit } = await import(pathToFileURL(process.argv[2]));
const shown = [];
for (const values of [
  ["ada", "A"],
  ["ada@example.com", "A"],
  ["ada@example.com", "Ada"],
]) {
  form.querySelectorAll("input").forEach((input, index) => (input.value = values[index]));
  const { ok } = await submit(form);
  shown.push([ok, ...[...form.querySelectorAll("p")].map((slot) => slot.textContent)]);
}
console.log(JSON.stringify(shown));
server.close().closeAllConnections();
