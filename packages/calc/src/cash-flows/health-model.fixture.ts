import type { Cover } from "./cover.js";
import { ACTIVE } from "./flows.js";

/** What `followHealth` works out, with a state for every month of claim, and with the chances of having left. */
export function plainHealth(cover: Cover, start: number, claimMonths: number, months = cover.months) {
  const { mortality, lapses } = cover;
  const { incidence, claimantMortality, recovery } = cover.morbidity!;
  const { waitingMonths, benefitMonths } = cover.request.contract;

  const [active, onClaim, paid]: [number[], number[], number[]] = [[], [], []];
  const left = { dead: 0, lapsed: 0, paidOut: 0 };
  let healthy = claimMonths === ACTIVE ? 1 : 0;
  let claims = healthy ? [] : [{ completed: claimMonths, chance: 1 }];

  for (let month = start; ; month++) {
    active[month] = healthy;
    onClaim[month] = claims.reduce((sum, { chance }) => sum + chance, 0);
    if (month === months) return { active, onClaim, paid, left };

    const [q, claimantQ] = [mortality.rates[month]!, claimantMortality.rates[month]!];
    left.dead += healthy * q + onClaim[month]! * claimantQ;
    const starting = healthy * (1 - q) * incidence[month]!;
    const lapsing = (healthy * (1 - q) - starting) * (lapses?.[month] ?? 0);
    left.lapsed += lapsing;
    healthy = healthy * (1 - q) - starting - lapsing;

    paid[month] = 0;
    const going = [{ completed: 0, chance: starting }];
    for (const { completed, chance } of claims) {
      const survivors = chance * (1 - claimantQ);
      if (completed >= waitingMonths) paid[month]! += survivors;
      if (completed + 1 === waitingMonths + benefitMonths) {
        left.paidOut += survivors;
        continue;
      }
      const recovering = survivors * recovery[Math.min(Math.floor(completed / 12), recovery.length - 1)]!;
      healthy += recovering;
      going.push({ completed: completed + 1, chance: survivors - recovering });
    }
    claims = going;
  }
}
