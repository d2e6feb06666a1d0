// Fetches pages from a server that fails and stalls: two at a time, each with a time limit and retries.
import { defineFault, each, err, retry, timeout, wrap } from "faultline";
import { formatBrief } from "faultline/format";
import { serve } from "./serve.js";

const visits = new Map<string, number>();
const { origin, close } = await serve(({ url = "" }, response) => {
  const visit = (visits.get(url) ?? 0) + 1;
  visits.set(url, visit);
  if (url === "/slow" && visit === 1) return; // never answers
  response.statusCode = url === "/gone" ? 404 : url === "/flaky" && visit < 3 ? 503 : 200;
  response.end(`${url} on visit ${visit}`);
});

const Http = defineFault("Http", { message: (d: { status: number }) => `the server answered ${d.status}` });

function get(path: string, signal: AbortSignal) {
  return wrap(fetch(origin + path, { signal })).then((response) =>
    response.ok ? wrap(response.text()) : err(Http({ status: response.status })),
  );
}

function getPatiently(path: string, _index: number, signal: AbortSignal) {
  const attempt = () => timeout((late) => get(path, AbortSignal.any([signal, late])), 1000);
  const isPassing = (e: unknown) => !Http.is(e) || e.details.status >= 500;
  return retry(attempt, { attempts: 4, delay: 10, when: isPassing, signal }).context(`cannot get ${path}`);
}

for (const paths of [
  ["/steady", "/flaky", "/slow"],
  ["/steady", "/gone"],
]) {
  const pages = each(paths, getPatiently, { concurrency: 2 });
  console.log(await pages.match({ ok: (texts) => texts.join("\n"), err: formatBrief }));
}
close();
