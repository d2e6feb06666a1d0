import { each, err, ok, retry, timeout } from "faultline";
import { getEventListeners } from "node:events";
import { boom, later, never } from "../support/async.js";

beforeEach(() => jest.useFakeTimers({ now: 0 }));
afterEach(() => {
  expect(jest.getTimerCount()).toBe(0);
  jest.useRealTimers();
});

async function attemptTimes(options) {
  const times: number[] = [];
  const outcome = retry((attempt) => (times.push(Date.now()), err(attempt)), options);
  await jest.runAllTimersAsync();
  expect(await outcome).toBeErr(times.length);
  return times;
}

describe("retry", () => {
  test.each([
    [{}, [0, 100, 300]],
    [{ attempts: 1 }, [0]],
    [{ attempts: 5, delay: 10, factor: 3, maxDelay: 50 }, [0, 10, 40, 90, 140]],
    [{ attempts: Infinity, when: async (error, attempt) => error === attempt && attempt < 2 }, [0, 100]],
    [{ attempts: 2, delay: 2 ** 32 }, [0, 2 ** 32]],
    [{ attempts: 4, maxDelay: 500, delay: (error) => [7, undefined, 9000][error - 1] }, [0, 7, 207, 707]],
    [{ attempts: 2, jitter: true, delay: (_error, attempt) => attempt * 1000 }, [0, 1000]],
  ])("with %p tries at %p, and gives the last error", async (options, times) => {
    expect(await attemptTimes(options)).toEqual(times);
  });

  test("jitter takes a random share off each wait", async () => {
    const random = jest.spyOn(Math, "random").mockReturnValue(0.5);
    expect(await attemptTimes({ jitter: true })).toEqual([0, 50, 150]);
    jest.setSystemTime(0);
    expect(await attemptTimes({ jitter: 0.2 })).toEqual([0, 90, 270]);
    random.mockRestore();
  });

  test("gives the first Ok, and leaves no listener", async () => {
    const { signal } = new AbortController();
    const outcome = retry((attempt) => (attempt < 2 ? err("no") : ok(attempt)), { signal });
    await jest.runAllTimersAsync();
    expect(await outcome).toBeOk(2);
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  test.each([
    ["a wait", () => err("no")],
    ["an attempt", never],
  ])("an abort ends %s at once", async (_name, result: any) => {
    const controller = new AbortController();
    const signals: AbortSignal[] = [];
    const outcome = retry((_, signal) => (signals.push(signal), result()), { signal: controller.signal });
    await jest.advanceTimersByTimeAsync(1);
    controller.abort("enough");
    expect(await outcome).toBeFault({ kind: "Aborted", cause: "enough" });
    expect(signals.map((signal) => signal.reason)).toEqual(["enough"]);
    expect(await retry(boom, { signal: controller.signal })).toBeFault("Aborted");
  });

  test("an abort during a wait keeps the last error", async () => {
    const controller = new AbortController();
    const chain = retry((attempt) => err(`attempt ${attempt}`), { signal: controller.signal });
    await jest.advanceTimersByTimeAsync(150);
    controller.abort();
    expect(await chain).toBeFault({ kind: "Aborted", related: ["attempt 2"] });
  });

  test("a delay function that gives no duration is a TypeError", async () => {
    await expect(retry(err, { delay: () => NaN })).rejects.toThrow("write { delay: (error) => milliseconds }");
  });

  test("a throw is not retried", async () => {
    await expect(retry(boom)).rejects.toThrow("boom");
    await expect(retry(err, { when: boom })).rejects.toThrow("boom");
  });

  test.each([
    { attempts: 0 },
    { attempts: NaN },
    { delay: -1 },
    { factor: NaN },
    { jitter: 2 },
    { when: 5 },
    { signal: {} },
  ])("%p is a TypeError", (options: any) => {
    expect(() => retry(ok, options)).toThrow(TypeError);
  });
});

describe("timeout", () => {
  test("gives the outcome in time, with the signal left alone", async () => {
    const outcome = timeout((signal) => later(0, 5).then(() => err(signal.aborted)), Infinity);
    await jest.advanceTimersByTimeAsync(5);
    expect(await outcome).toBeErr(false);
  });

  test("gives a Timeout, with the signal aborted", async () => {
    let seen: AbortSignal | undefined;
    const outcome = timeout((signal) => ((seen = signal), never()), 50);
    await jest.advanceTimersByTimeAsync(50);
    expect(await outcome).toBeFault({ kind: "Timeout", message: "timed out after 50 ms", details: { ms: 50 } });
    expect(seen!.reason).toBeFault("Timeout");
  });

  test("a throw reaches the caller, and misuse is a TypeError", async () => {
    await expect(timeout(boom, 50)).rejects.toThrow("boom");
    for (const ms of [NaN, -1, undefined] as any[]) expect(() => timeout(ok, ms)).toThrow(/write timeout/);
    expect(() => timeout(never() as any, 50)).toThrow(/a function: write timeout/);
  });
});

describe("an abort", () => {
  test("reaches through retry and timeout to the task, and clears the timer", async () => {
    const controller = new AbortController();
    let seen: AbortSignal | undefined;
    const task = (signal) => ((seen = signal), never());
    const outcome = retry((_, signal) => timeout(task, 1000, { signal }), { signal: controller.signal });
    await jest.advanceTimersByTimeAsync(1);
    controller.abort("enough");
    expect(await outcome).toBeFault({ kind: "Aborted", cause: "enough" });
    expect([seen!.reason, getEventListeners(controller.signal, "abort")]).toEqual(["enough", []]);
    expect(await timeout(boom, 1000, { signal: controller.signal })).toBeFault("Aborted");
    expect(() => timeout(ok, 1, controller.signal as any)).toThrow("write timeout(task, 1000, { signal })");
  });

  test("from retry's delay function starts no wait and no further attempt", async () => {
    const controller = new AbortController();
    const task = jest.fn(() => err("busy"));
    const delay = () => (controller.abort(), 1000);
    expect(await retry(task, { delay, signal: controller.signal })).toBeFault("Aborted");
    expect([jest.getTimerCount(), task.mock.calls.length]).toEqual([0, 1]);
  });

  test("just as retry's wait ends starts no further attempt", async () => {
    const controller = new AbortController();
    const task = jest.fn(() => err("busy"));
    const outcome = retry(task, { delay: 10, signal: controller.signal });
    await jest.advanceTimersByTimeAsync(0);
    jest.advanceTimersByTime(10);
    controller.abort();
    expect(await outcome).toBeFault("Aborted");
    expect(task).toHaveBeenCalledTimes(1);
  });

  test("ends an idle each under fake timers", async () => {
    const controller = new AbortController();
    async function* idle() {
      yield await never();
    }
    const outcome = each(idle(), ok, { signal: controller.signal });
    await Promise.resolve();
    controller.abort();
    expect(await outcome).toBeFault("Aborted");
  });
});
