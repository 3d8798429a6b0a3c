/** The value that this fraction of the samples do not exceed. */
export function percentile(samples: readonly number[], fraction: number): number {
  return samples.toSorted((a, b) => a - b)[Math.ceil(fraction * samples.length) - 1]!;
}

export const median = (samples: readonly number[]): number => percentile(samples, 0.5);

export async function secondsOf(work: () => unknown): Promise<number> {
  const began = performance.now();
  await work();
  return (performance.now() - began) / 1000;
}

/** The seconds of each of `count` runs, one after another. */
export async function timings(count: number, work: (run: number) => unknown): Promise<number[]> {
  const seconds: number[] = [];
  for (let run = 0; run < count; run++) seconds.push(await secondsOf(() => work(run)));
  return seconds;
}
