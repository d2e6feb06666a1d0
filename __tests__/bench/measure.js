// One piece of work for one contender, in a process of its own. It runs a batch each time the parent asks.
const [contender, name] = process.argv.slice(2);
const { [name]: work, valueOf } = await import(`./contenders/${contender}.js`);

const CHECKED_INPUTS = 64;
const BATCH_MS = 8;
const WARM_UP_MS = 600;

function syncBatch(count) {
  let sum = 0;
  for (let n = 0; n < count; n++) sum = (sum + work(n)) | 0;
  return sum;
}

async function asyncBatch(count) {
  let sum = 0;
  for (let n = 0; n < count; n++) sum = (sum + valueOf(await work(n))) | 0;
  return sum;
}

async function prepareTiming() {
  const batch = typeof work(0) === "number" ? syncBatch : asyncBatch;
  let count = 2;
  const measure = async () => {
    const start = performance.now();
    await batch(count);
    return ((performance.now() - start) * 1e6) / count;
  };
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) {
    if ((await measure()) * count < BATCH_MS * 1e6) count *= 2;
  }
  return { checksum: await batch(CHECKED_INPUTS), measure };
}

function bytesKept() {
  const kept = new Array(50_000).fill(null);
  const used = () => (globalThis.gc(), process.memoryUsage().heapUsed);
  const before = used();
  for (let n = 0; n < kept.length; n++) kept[n] = work(n);
  return (used() - before) / kept.length;
}

if (work) {
  const { checksum, measure } = name.startsWith("keep") ? { checksum: 0, measure: bytesKept } : await prepareTiming();
  process.on("message", async () => process.send(await measure()));
  process.send({ checksum });
} else {
  process.send({});
}
