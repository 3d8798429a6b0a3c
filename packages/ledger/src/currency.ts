/** The currency is a label for amounts: no figure depends on it. The trail is its only record. */
import { InputError } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { type Actor, allow } from "./actor.js";
import { commit } from "./commit.js";
import type { Installation } from "./installation.js";
import { eventOfRow, hasAction, type TrailEvent } from "./trail/event.js";

/** The last word on the currency, as a list of one event or none. */
export async function currencyEvents(db: Transaction): Promise<TrailEvent[]> {
  const where = { action: "currency.stated" };
  return (await db.auditEvent.findMany({ where, orderBy: { sequence: "desc" }, take: 1 })).map(eventOfRow);
}

/** The ISO 4217 code that these events leave stated, or null. */
export function currencyIn(events: readonly TrailEvent[]): string | null {
  return events.findLast((event) => hasAction(event, "currency.stated"))?.details.code ?? null;
}

/** Null until one is stated. It is never guessed. */
export async function currencyOf(db: Transaction): Promise<string | null> {
  return currencyIn(await currencyEvents(db));
}

/** Null takes the statement back. Stating the same again records nothing. */
export async function stateCurrency(
  installation: Installation,
  actor: Actor,
  given: string | null,
): Promise<string | null> {
  allow(actor, "administer");
  const code = given === null ? null : given.trim().toUpperCase();
  if (code !== null && !Intl.supportedValuesOf("currency").includes(code))
    throw InputError.at("code", "Write a currency's three-letter ISO 4217 code, such as USD, EUR or GBP.");
  return commit(installation, actor, async (tx) => {
    const previous = await currencyOf(tx.db);
    if (code === previous) return code;
    const summary = !code
      ? `Took back the statement that amounts are in ${previous}`
      : `Stated that amounts are in ${code}${previous ? `, not ${previous}. Nothing was converted` : ""}`;
    await tx.record({ action: "currency.stated", summary, details: { code, previous } });
    return code;
  });
}
