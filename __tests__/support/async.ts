export const sleep = (ms = 0) => new Promise<void>((resolve) => setTimeout(resolve, ms));

export const later = <T>(value: T, ms = 0) => sleep(ms).then(() => value);

export const never = () => new Promise<never>(() => {});

export const boom = (): never => {
  throw new RangeError("boom");
};

/** The line that calls this. */
export const thisLine = () => Number(/:(\d+):\d+\)?$/.exec(new Error().stack!.split("\n")[2])![1]);
