import { afterAll, onTestFinished } from "vitest";

const afterFile: (() => Promise<unknown>)[] = [];

afterAll(async () => {
  for (const cleanUp of afterFile.splice(0).reverse()) await cleanUp();
});

/** Runs after the current test or, when called from `beforeAll`, after the file: last made, first cleaned. */
export function cleanUpLater(cleanUp: () => Promise<unknown>) {
  try {
    onTestFinished(async () => void (await cleanUp()));
  } catch {
    afterFile.push(cleanUp);
  }
}
