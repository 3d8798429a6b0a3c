import type { Installation } from "@basisbook/ledger";
import { Company } from "./company.js";
import { calendarTo } from "./demo-calendar.js";
import { liveThroughHistory } from "./demo-history.js";
import { leaveWorkOpen } from "./demo-open-work.js";

/**
 * Builds the demo's made-up company in an empty installation. Nothing else may write meanwhile: commits only
 * move forward in time, so one at the present would end the history.
 */
export async function seedDemo(installation: Installation): Promise<void> {
  const company = new Company(installation);
  const calendar = calendarTo(installation.now());
  await liveThroughHistory(company, calendar);
  await leaveWorkOpen(company, calendar);
}
