// Opens a page in Firefox, and prints what its DevTools console shows: each message's text, and the links in it.
// It speaks Marionette, as the drivers on npm reach only the page and not the DevTools.
// Usage: node firefox.mjs <Firefox's path> <module in ./web> <how many messages to wait for>
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { connect } from "node:net";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const [program, module, count] = process.argv.slice(2);

/** With these, Firefox talks only to the test's own server. Marionette turns off its other services. */
const PREFERENCES = {
  "marionette.port": 0,
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "datareporting.usage.uploadEnabled": false,
  "toolkit.telemetry.enabled": false,
  "app.normandy.enabled": false,
};

/** This runs in the browser's own window. */
async function readConsole(count) {
  const { ChromeUtils, gBrowser, setTimeout } = globalThis.window;
  const { require } = ChromeUtils.importESModule("resource://devtools/shared/loader/Loader.sys.mjs");
  const { gDevTools } = require("devtools/client/framework/devtools");
  const toolbox = await gDevTools.showToolboxForTab(gBrowser.selectedTab, { toolId: "webconsole" });
  const { outputNode } = toolbox.getCurrentPanel().hud.ui;
  const all = (node, selector) => [...node.querySelectorAll(selector)];
  const read = () =>
    all(outputNode, ".message").map((message) => ({
      text: message.querySelector(".message-body").textContent,
      frames: all(message, ".frame").map((frame) => frame.textContent.trim()),
      link: message.querySelector(".message-location a")?.textContent,
    }));
  // The frames are drawn a moment after their message.
  const isDrawn = () => all(outputNode, ".objectBox-stackTrace").every((node) => node.querySelector(".frame"));
  for (let tries = 0; tries < 200 && (read().length < count || !isDrawn()); tries++)
    await new Promise((resolve) => setTimeout(resolve, 100));
  return read();
}

/** Marionette's messages, each of which is its length in bytes, a colon and JSON. */
async function* messagesOf(socket) {
  let unread = Buffer.alloc(0);
  for await (const chunk of socket) {
    unread = Buffer.concat([unread, chunk]);
    const start = unread.indexOf(":") + 1;
    if (start === 0 || unread.length < start + parseInt(unread)) continue;
    yield JSON.parse(unread.subarray(start));
    unread = Buffer.alloc(0);
  }
}

const server = createServer(({ url }, response) => {
  if (!/^\/\w+\.mjs$/.test(url))
    return response.end(`<!doctype html><meta charset="utf-8"><script type="module" src="${module}"></script>`);
  response.writeHead(200, { "content-type": "text/javascript" }).end(readFileSync(`web${url}`));
});
await once(server.listen(0, "127.0.0.1").unref(), "listening");

const profile = resolve(mkdtempSync("firefox-"));
const settings = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});\n`);
writeFileSync(join(profile, "user.js"), settings.join(""));
const flags = ["--headless", "--no-remote", "--marionette", "--remote-allow-system-access", "--profile", profile];
const firefox = spawn(program, flags, {
  env: { ...process.env, HOME: profile, MOZ_CRASHREPORTER_DISABLE: "1", MOZ_DISABLE_NONLOCAL_CONNECTIONS: "1" },
  stdio: ["ignore", "ignore", "inherit"],
  timeout: 180_000,
  killSignal: "SIGKILL",
});
const exited = once(firefox, "exit");

try {
  const portFile = join(profile, "MarionetteActivePort");
  const port = () => existsSync(portFile) && Number(readFileSync(portFile, "utf8"));
  while (!port()) if (await Promise.race([exited, sleep(100)])) throw new Error("Firefox ended before it was ready");
  const socket = connect(port(), "127.0.0.1");
  const messages = messagesOf(socket);
  await messages.next();
  const send = async (command, parameters) => {
    const text = JSON.stringify([0, 0, command, parameters]);
    socket.write(`${Buffer.byteLength(text)}:${text}`);
    const [, , error, result] = (await messages.next()).value;
    if (error) throw new Error(`${command}: ${error.message}`);
    return result.value;
  };
  await send("WebDriver:NewSession", { timeouts: { script: 120_000 } });
  await send("WebDriver:Navigate", { url: `http://127.0.0.1:${server.address().port}/` });
  await send("Marionette:SetContext", { value: "chrome" });
  console.log(JSON.stringify(await send("WebDriver:ExecuteScript", { script: `return (${readConsole})(${count})` })));
} finally {
  firefox.kill();
  await exited;
}
