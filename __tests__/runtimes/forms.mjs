// Submits forms from Chromium to a server that reads them with `fromRequest`, and prints what the server got.
import { toProblem } from "faultline/format";
import { fromRequest } from "faultline/http";
import { once } from "node:events";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { z } from "zod";

const [playwright, executablePath, ...args] = process.argv.slice(2);

const CHOICES = `<input name="name" value="café">
  <input type="checkbox" name="sizes" value="S"><input type="checkbox" name="sizes" value="M">
  <select multiple name="colours"><option>red<option>blue</select>`;
const FILES = `<input type="file" name="photo"><input type="file" multiple name="extras">`;

const list = z.string().array().default([]);
const Choices = z.object({ name: z.string(), sizes: list, colours: list });
const file = z.file().transform(async (chosen) => `${chosen.name}: ${await chosen.text()}`);
const Upload = z.object({ photo: file, extras: file.array().optional() });
const FORMS = {
  urlEncoded: { enctype: "application/x-www-form-urlencoded", inputs: CHOICES, schema: Choices },
  multipart: { enctype: "multipart/form-data", inputs: CHOICES, schema: Choices },
  required: { enctype: "multipart/form-data", inputs: FILES, schema: Upload },
  optional: { enctype: "multipart/form-data", inputs: FILES, schema: Upload.partial() },
};

const received = {};
const server = createServer(async (request, response) => {
  const name = request.url.slice(1);
  const { enctype, inputs, schema } = FORMS[name] ?? {};
  response.setHeader("content-type", "text/html; charset=utf-8");
  if (request.method === "GET")
    return response.end(`<form method="post" enctype="${enctype}">${inputs}<button></form>`);
  const form = await fromRequest(request, schema);
  (received[name] ??= []).push(form.ok ? form.value : toProblem(form.error).errors[0].pointer);
  response.end("<output>done</output>");
});
await once(server.listen(0, "127.0.0.1"), "listening");

const browser = await createRequire(import.meta.url)(playwright).chromium.launch({ executablePath, args });
const page = await browser.newPage();

async function submit(name, fillIn) {
  await page.goto(`http://127.0.0.1:${server.address().port}/${name}`);
  await fillIn();
  await page.click("button");
  await page.waitForSelector("output");
}

async function choose(count) {
  for (const size of ["S", "M"].slice(0, count)) await page.check(`[value=${size}]`);
  await page.selectOption("select", ["red", "blue"].slice(0, count));
}

async function attach(files) {
  for (const name of ["photo", "extras"]) await page.setInputFiles(`[name=${name}]`, files);
}

for (const name of ["urlEncoded", "multipart"]) for (const count of [0, 1, 2]) await submit(name, () => choose(count));
const photo = { name: "a.png", mimeType: "image/png", buffer: Buffer.from("png") };
for (const name of ["required", "optional"]) for (const files of [[], [photo]]) await submit(name, () => attach(files));

console.log(JSON.stringify(received));
await browser.close();
server.close();
