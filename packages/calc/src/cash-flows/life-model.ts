import { isAnnuity, paysAtMaturity, paysOnDeath } from "../documents/product-kinds.js";
import type { Cover } from "./cover.js";
import { type Expected, onSumInForce } from "./flows.js";
import { Stream } from "./stream.js";

/** Follows a life or annuity policy from month `start`. In each month deaths come first, then lapses. */
export function expectLife(cover: Cover, start: number): Expected {
  const { months, mortality, lapses, workspace } = cover;
  const { contract, cashValues } = cover.request;
  const { rates } = mortality;
  const inForce = workspace.months();
  const deaths = workspace.months();

  let alive = 1;
  for (let month = start; month < months; month++) {
    const q = rates[month]!;
    inForce[month] = alive;
    deaths[month] = alive * q;
    alive *= lapses ? (1 - q) * (1 - lapses[month]!) : 1 - q;
  }
  inForce[months] = alive;

  const benefits: Stream[] = [];
  if (paysOnDeath(contract.kind)) {
    const claims = onSumInForce(cover, deaths, start);
    benefits.push(
      new Stream(claims, { timing: cover.conventions.claims, first: start, end: months, mortality }),
    );
  }
  if (paysAtMaturity(contract.kind)) {
    benefits.push(
      new Stream(inForce, { timing: "start-of-month", first: months, end: months + 1, mortality }),
    );
  }
  if (isAnnuity(contract.kind)) {
    const step = (12 / contract.paymentsPerYear) | 0;
    const arrears = contract.timing === "immediate" ? step : 0;
    const first = Math.max(12 * contract.deferralYears + arrears, step * Math.ceil(start / step));
    const end = arrears ? months + 1 : months;
    benefits.push(
      new Stream(inForce, { timing: "start-of-month", first, end, step, scale: step / 12, mortality }),
    );
  }
  if (lapses && cashValues) {
    const surrenders = workspace.months();
    const end = Math.min(months, cashValues.months);
    for (let month = start; month < end; month++) {
      surrenders[month] = (inForce[month]! - deaths[month]!) * lapses[month]! * cashValues.at(month + 1);
    }
    benefits.push(new Stream(surrenders, { timing: "end-of-month", first: start, end, mortality }));
  }
  return { active: inForce, onClaim: undefined, benefits };
}
