import { readSource } from "faultline/node";
import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { scratch, script } from "../../support/process.js";

const { folder, write } = scratch();
const read = (content, options?) => readSource(write("input.txt", content), options).map((file) => file.text);
const littleEndian = (text: string) => Buffer.from(text, "utf16le");
const SAVED_AS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-16LE": littleEndian,
  "UTF-16BE": (text) => littleEndian(text).swap16(),
};

describe.each(Object.entries(SAVED_AS))("%s", (_name, save) => {
  test.each(['{\n  "name": "café 😀"\n}\n', "привет\nмир\n", "一つの日本語\n二行目\n", "a", ""])(
    "%j reads the same with a mark or without, with CRLF or LF",
    async (text) => {
      for (const mark of ["", "\ufeff"]) {
        for (const newline of ["\n", "\r\n"])
          expect(await read(save(mark + text.replaceAll("\n", newline)))).toBeOk(text);
      }
    },
  );
});

test("the Source is named by its path, and a stray NUL or a lone CR is kept", async () => {
  const path = write("a b.txt", "some text\0with\rodd bytes");
  expect({ ...(await readSource(pathToFileURL(path)).must()) }).toEqual({
    name: path,
    text: "some text\0with\rodd bytes",
  });
});

test.each([
  ["windows-1252", "93 35 80 94 20 63 61 66 e9", "“5€” café"],
  ["gbk", "b1 b1 be a9 ca d0 d6 d0 d0 c4", "北京市中心"],
  ["euc-kr", "bc ad bf ef c6 af ba b0 bd c3", "서울특별시"],
  ["shift_jis", "93 8c 8b 9e 93 73", "東京都"],
  ["windows-1251", "cc ee f1 ea e2 e0", "Москва"],
  ["big5", "bb 4f a5 5f a5 ab a4 a4 a4 df", "臺北市中心"],
  ["windows-1252", "63 61 66 e9", "café"],
  [
    "koi8-r",
    "fcd4cf20c4cfd7cfccd8cecf20c4ccc9ceced9ca20d4c5cbd3d420cec120d2d5d3d3cbcfcd20d1dad9cbc52c20ded4cfc2d920c8d7c1d4c9cccf20d3d4c1d4c9d3d4c9cbc920d0cf20c2d5cbd7c1cd20c920d3cccfd7c1cd",
    "Это довольно длинный текст на русском языке, чтобы хватило статистики по буквам и словам",
  ],
  [
    "windows-1251",
    "cf f0 e8 e2 e5 f2 2c 20 fd f2 ee 20 ef f0 ee f1 f2 ee e9 20 f2 e5 ea f1 f2 20 ed e0 20 f0 f3 f1 f1 ea ee ec",
    "Привет, это простой текст на русском",
  ],
  [
    "shift_jis",
    "82 b1 82 ea 82 cd 93 fa 96 7b 8c ea 82 cc 83 65 83 4c 83 58 83 67 82 c5 82 b7 81 42",
    "これは日本語のテキストです。",
  ],
])("%s gets an error that names the line and the encoding, and is read when named", async (encoding, hex, text) => {
  const bytes = Buffer.concat([Buffer.from("one\r\ntwo\n"), Buffer.from(hex.replaceAll(" ", ""), "hex")]);
  expect(await read(bytes)).toBeFault({
    kind: "Unreadable",
    message: new RegExp(`line 3 is not valid UTF-8, and looks like ${encoding}$`),
    details: { line: 3, encoding },
  });
  expect(await read(bytes, { encoding })).toBeOk(`one\ntwo\n${text}`);
});

test("other bytes that are no text are named too", async () => {
  expect(await read(Buffer.concat([Buffer.from("é\n".repeat(100_000)), Buffer.from([0xff])]))).toBeFault({
    details: { line: 100_001 },
  });
  expect(await read(littleEndian("\ufeffa\nb").subarray(0, -1))).toBeFault({
    message: /line 2 is not valid UTF-16LE$/,
  });
  expect(await read(Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]))).toBeFault({ message: /looks like utf-32le/ });
  expect(() => readSource("a", { encoding: "klingon" })).toThrow("expected a known encoding");
});

test("a missing file, a folder and too much input each name their cause", async () => {
  const absent = join(folder, "absent");
  expect(await readSource(absent)).toBeFault({
    kind: "Unreadable",
    message: `cannot read ${absent}: no such file`,
    code: "ENOENT",
    details: { path: absent },
  });
  expect(await readSource(folder)).toBeFault({
    message: /it is a folder/,
    location: expect.objectContaining({ file: __filename }),
  });
  expect(await read("12345", { maxBytes: 5 })).toBeOk("12345");
  expect(await read("123456", { maxBytes: 5 })).toBeFault({ message: /limit of 5 bytes/ });
  expect(await readSource("/dev/zero")).toBeFault({ message: /limit of 64 MiB/ });
});

test("readStdin reads a pipe as a file is read, and stops on an endless stream", () => {
  const code = "console.log(await readStdin({ maxBytes: 1e6 }).match({ ok: JSON.stringify, err: formatPlain }))";
  const from = (path) => {
    const fd = openSync(path, "r");
    const { stdout } = script(code, { stdio: [fd, "pipe", "pipe"] });
    closeSync(fd);
    return stdout;
  };
  expect(script(code, { input: littleEndian("\ufeffa\r\nb") }).stdout).toBe('{"name":"<stdin>","text":"a\\nb"}\n');
  expect(from("/dev/zero")).toBe("cannot read <stdin>: it is larger than the limit of 1000000 bytes\n");
  expect(from(folder)).toBe("cannot read <stdin>: it is a folder, not a file\n");
});
