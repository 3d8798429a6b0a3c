import { Option } from "commander";

export const DEFAULT_DATA = ".basisbook";
export const DEFAULT_DEMO_DATA = ".basisbook-demo";

export interface DataOptions {
  readonly data?: string;
}

export function dataOption(): Option {
  return new Option(
    "--data <dir>",
    `the data folder: keys, and the database unless DATABASE_URL is set (default: ${DEFAULT_DATA})`,
  ).env("BASISBOOK_DATA");
}
