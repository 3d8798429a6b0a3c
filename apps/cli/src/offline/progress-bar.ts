/** Told how far a stage has come, from 0 to 1. */
export type Progress = (stage: string, fraction: number) => void;

const WIDTH = 30;
const QUIET_MS = 300;
const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1b[2K";

/** Runs `work` with a bar on a terminal. Quick work shows none, and the bar is gone before anything is printed. */
export async function withProgressBar<T>(
  work: (progress: Progress) => Promise<T>,
  terminal: Pick<NodeJS.WriteStream, "isTTY" | "write"> = process.stderr,
): Promise<T> {
  let nextDraw = Date.now() + QUIET_MS;
  let drawn = false;
  try {
    return await work((stage, fraction) => {
      if (!terminal.isTTY || Date.now() < nextDraw) return;
      nextDraw = Date.now() + REDRAW_MS;
      drawn = true;
      const done = Math.min(1, Math.max(0, fraction));
      const bar = "█".repeat(Math.round(done * WIDTH)).padEnd(WIDTH, "░");
      terminal.write(`${CLEAR_LINE}${bar} ${String(Math.floor(done * 100)).padStart(3)}%  ${stage}`);
    });
  } finally {
    if (drawn) terminal.write(CLEAR_LINE);
  }
}
