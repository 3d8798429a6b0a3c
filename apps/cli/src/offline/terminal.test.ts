import { afterEach, describe, expect, it, vi } from "vitest";
import { withProgressBar } from "./progress-bar.js";
import { textTable } from "./text-table.js";

afterEach(() => vi.useRealTimers());

async function drawn(isTTY: boolean, milliseconds: number) {
  vi.useFakeTimers();
  const written: string[] = [];
  const work = withProgressBar(
    async (progress) => {
      vi.advanceTimersByTime(milliseconds);
      progress("Valuing", 0.5);
      throw new Error("stopped");
    },
    { isTTY, write: (text) => written.push(String(text)) > 0 },
  );
  await expect(work).rejects.toThrow("stopped");
  return written;
}

describe("the progress bar", () => {
  it("shows slow work on a terminal, and is wiped even if the work fails", async () => {
    expect(await drawn(true, 1000)).toEqual([
      expect.stringMatching(/█{15}░{15} {2}50% {2}Valuing$/),
      "\r\x1b[2K",
    ]);
  });

  it("stays out of a pipe, and out of quick work", async () => {
    expect([await drawn(false, 1000), await drawn(true, 10)]).toEqual([[], []]);
  });
});

it("lines figures up on the right, shows no minus zero, and keeps a file's text from steering the terminal", async () => {
  const { text } = await textTable({
    name: "Policies",
    columns: [
      { heading: "Id" },
      { heading: "Reserve", format: "money" },
      { heading: "Rate", format: "number" },
    ],
    rows: [
      ["\x1b[2J", 1234567.891, 0.5],
      ["B", -1e-9, 0.00125],
    ],
  });
  expect(text.split("\n")).toEqual([
    "Id         Reserve     Rate",
    "----  ------------  -------",
    "\ufffd[2J  1,234,567.89  0.50000",
    "B             0.00  0.00125",
  ]);
});
