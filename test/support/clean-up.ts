import { onTestFinished } from "vitest";

const afterFile: (() => Promise<unknown>)[] = [];

export function cleanUpAfterFile(cleanUp: () => Promise<unknown>) {
  afterFile.push(cleanUp);
}

export async function cleanUpFile() {
  for (const cleanUp of afterFile.splice(0).reverse()) await cleanUp();
}

/** Runs after the current test or, when called from `beforeAll`, after the file: last made, first cleaned. */
export function cleanUpLater(cleanUp: () => Promise<unknown>) {
  try {
    onTestFinished(async () => void (await cleanUp()));
  } catch {
    cleanUpAfterFile(cleanUp);
  }
}
