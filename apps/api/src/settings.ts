import { InputError, type Problem } from "@basisbook/calc";
import { type DeliverySettings, readDeliverySettings, type Role, ROLES } from "@basisbook/ledger";
import { z } from "zod";

const MEGABYTE = 2 ** 20;

/** Each is set by its name in capitals: `pageSize` by BASISBOOK_LIMIT_PAGE_SIZE. */
const DEFAULT_LIMITS = {
  bodyBytes: 16 * MEGABYTE,
  uploadBytes: 1024 * MEGABYTE,
  answerBytes: 64 * MEGABYTE,
  queryTokens: 100_000,
  fields: 2000,
  depth: 20,
  aliases: 200,
  cost: 1_000_000,
  batchSize: 10_000,
  pageSize: 1000,
  requestsPerSecond: 3000,
  subscriptions: 50,
  passwordAttempts: 10,
};
export type Limits = Readonly<typeof DEFAULT_LIMITS>;

export interface SignOnSettings {
  readonly issuer: URL;
  readonly clientId: string;
  /** Absent for a public client, which PKCE alone protects. */
  readonly clientSecret: string | undefined;
  readonly redirectUrl: URL;
  readonly scope: string;
  readonly groupsClaim: string;
  readonly rolesByGroup: ReadonlyMap<string, readonly Role[]>;
}

export interface ApiSettings {
  readonly limits: Limits;
  /** Where people's browsers reach this installation. */
  readonly publicUrl: URL | undefined;
  /** How many reverse proxies stand in front, whose X-Forwarded headers are believed. */
  readonly proxies: number;
  readonly signInHours: number;
  readonly metricsToken: string | undefined;
  readonly signOn: SignOnSettings | undefined;
  readonly deliveries: DeliverySettings;
}

type Environment = Readonly<Record<string, string | undefined>>;
type Read = <Value>(name: string, schema: z.ZodType<Value>, neededFor?: string) => Value | undefined;

const limitVariable = (limit: string): string =>
  `BASISBOOK_LIMIT_${limit.replace(/[A-Z]/g, "_$&").toUpperCase()}`;

const wholeNumber = (pattern: RegExp, fix: string): z.ZodType<number> =>
  z.string().regex(pattern, fix).transform(Number);
const count = wholeNumber(/^[1-9]\d{0,14}$/, "Write a whole number above 0.");

const address = z
  .url({ protocol: /^https?$/, error: "Write an address such as https://basisbook.example.com." })
  .transform((text) => new URL(text));

const issuer = address.refine(
  ({ protocol, hostname }) => protocol === "https:" || ["127.0.0.1", "localhost", "[::1]"].includes(hostname),
  "Use https. Plain http is only for a provider on this machine.",
);

const rolesByGroup = z.string().transform((text, context) => {
  try {
    const roles = z
      .record(z.string(), z.union([z.enum(ROLES), z.array(z.enum(ROLES))]))
      .parse(JSON.parse(text));
    return new Map(Object.entries(roles).map(([group, role]) => [group, [role].flat()]));
  } catch {
    context.addIssue(`Write JSON such as {"Valuation team": "actuary"}. The roles are ${ROLES.join(", ")}.`);
    return z.NEVER;
  }
});

/** Reads the settings from environment variables, and refuses with every problem at once. No value is repeated. */
export function readApiSettings(environment: Environment): ApiSettings {
  const problems: Problem[] = [];
  const read: Read = (name, schema, neededFor) => {
    if (!environment[name]) {
      if (neededFor) problems.push({ path: name, message: `Set this too: ${neededFor} needs it.` });
      return undefined;
    }
    const { data, error } = schema.safeParse(environment[name]);
    if (error) problems.push(...error.issues.map(({ message }) => ({ path: name, message })));
    return data;
  };

  const wantsSignOn = Object.entries(environment).some(
    ([name, value]) => value && name.startsWith("BASISBOOK_OIDC_"),
  );
  const publicUrl = read("BASISBOOK_URL", address, wantsSignOn ? "single sign-on" : undefined);
  const settings = {
    limits: Object.fromEntries(
      Object.entries(DEFAULT_LIMITS).map(([limit, usual]) => [
        limit,
        read(limitVariable(limit), count) ?? usual,
      ]),
    ) as Limits,
    publicUrl,
    proxies:
      read("BASISBOOK_PROXIES", wholeNumber(/^\d$/, "Write how many proxies there are, from 0 to 9.")) ?? 0,
    signInHours:
      read(
        "BASISBOOK_SIGN_IN_HOURS",
        wholeNumber(/^[1-9]\d{0,3}$/, "Write a whole number from 1 to 9999."),
      ) ?? 12,
    metricsToken: read(
      "BASISBOOK_METRICS_TOKEN",
      z.string().regex(/^\S{16,}$/, "Use at least 16 characters, with no spaces."),
    ),
    signOn: wantsSignOn ? readSignOn(read, publicUrl) : undefined,
  };

  const limits = Object.keys(DEFAULT_LIMITS).map(limitVariable);
  for (const name of Object.keys(environment)) {
    if (!name.startsWith("BASISBOOK_LIMIT_") || limits.includes(name)) continue;
    problems.push({ path: name, message: `There is no such limit. Use one of ${limits.join(", ")}.` });
  }
  if (problems.length > 0) throw new InputError(problems);
  return { ...settings, deliveries: readDeliverySettings(environment) };
}

function readSignOn(read: Read, publicUrl: URL | undefined): SignOnSettings | undefined {
  const provider = read("BASISBOOK_OIDC_ISSUER", issuer, "single sign-on");
  const clientId = read("BASISBOOK_OIDC_CLIENT_ID", z.string(), "single sign-on");
  const roles = read("BASISBOOK_OIDC_ROLES", rolesByGroup, "single sign-on");
  if (!provider || !clientId || !roles || !publicUrl) return undefined;
  return {
    issuer: provider,
    clientId,
    clientSecret: read("BASISBOOK_OIDC_CLIENT_SECRET", z.string()),
    redirectUrl: new URL("/auth/callback", publicUrl),
    scope: read("BASISBOOK_OIDC_SCOPE", z.string()) ?? "openid profile email",
    groupsClaim: read("BASISBOOK_OIDC_GROUPS_CLAIM", z.string()) ?? "groups",
    rolesByGroup: roles,
  };
}
