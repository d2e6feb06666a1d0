import { join } from "node:path";
import { output } from "../support/process.js";
import { CHROMIUM_FLAGS, chromiumPath, tool } from "./tools.js";

test("fromRequest reads the forms that Chromium submits", () => {
  const args = [join(__dirname, "forms.mjs"), tool("playwright-core"), chromiumPath(), ...CHROMIUM_FLAGS];
  const choices = [
    { name: "café", sizes: [], colours: [] },
    { name: "café", sizes: ["S"], colours: ["red"] },
    { name: "café", sizes: ["S", "M"], colours: ["red", "blue"] },
  ];
  expect(JSON.parse(output(process.execPath, args, { timeout: 120_000 }))).toEqual({
    urlEncoded: choices,
    multipart: choices,
    required: ["#/photo", { photo: "a.png: png", extras: ["a.png: png"] }],
    optional: [{}, { photo: "a.png: png", extras: ["a.png: png"] }],
  });
});
