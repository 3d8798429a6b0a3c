import { InputError } from "@basisbook/calc";
import { z } from "zod";

const MEGABYTE = 2 ** 20;

/** Each is set by its name in capitals: `pageSize` by BASISBOOK_LIMIT_PAGE_SIZE. */
const DEFAULT_LIMITS = {
  bodyBytes: 16 * MEGABYTE,
  uploadBytes: 1024 * MEGABYTE,
  queryTokens: 50_000,
  depth: 20,
  aliases: 100,
  cost: 250_000,
  batchSize: 10_000,
  pageSize: 1000,
  requestsPerSecond: 5000,
  subscriptions: 50,
  passwordAttempts: 10,
};
export type Limits = Readonly<typeof DEFAULT_LIMITS>;

export interface ApiSettings {
  readonly limits: Limits;
}

type Environment = Readonly<Record<string, string | undefined>>;

const limitVariable = (limit: string): string =>
  `BASISBOOK_LIMIT_${limit.replace(/[A-Z]/g, "_$&").toUpperCase()}`;

const count = z.string().regex(/^[1-9]\d{0,14}$/, "Write a whole number above 0.").transform(Number);

/** Reads the settings from environment variables, and refuses with every problem at once. */
export function readApiSettings(environment: Environment): ApiSettings {
  const problems: { path: string; message: string }[] = [];
  function read<Value>(name: string, schema: z.ZodType<Value>): Value | undefined {
    if (!environment[name]) return undefined;
    const { data, error } = schema.safeParse(environment[name]);
    if (error) problems.push(...error.issues.map(({ message }) => ({ path: name, message })));
    return data;
  }

  const limits = Object.fromEntries(
    Object.entries(DEFAULT_LIMITS).map(([limit, usual]) => [limit, read(limitVariable(limit), count) ?? usual]),
  ) as Limits;
  if (problems.length > 0) throw new InputError(problems);
  return { limits };
}
