import { METHODS } from "../documents/methods.js";
import type { PolicyReserves, Reserves, SegmentedSchedule } from "../methods/method-types.js";
import { type Moment, netPremiumAt, reserveAt, type Schedule, yearAt } from "../methods/schedules.js";
import type { NetPremiumYear, ReserveWorking } from "./explanation-types.js";
import type { Worksheet } from "./worksheet.js";

export function netPremiumYears({ premiums, schedule, unitary }: PolicyReserves): NetPremiumYear[] {
  const { values, sumAssured, netPremiums, segments } = schedule;
  return premiums.map((premium, year) => ({
    policyYear: year + 1,
    segment: segments.findLastIndex(({ from }) => from <= year) + 1,
    premium,
    pvClaims: sumAssured * values.claims[year]!,
    annuity: values.annuities[year]!,
    netPremium: netPremiums[year]!,
    unitaryNetPremium: unitary ? unitary.netPremiums[year]! : null,
  }));
}

/** What a segment's net premiums pay for, and what they are a multiple of. */
function segmentWords(
  { cell, schedule }: PolicyReserves,
  index: number,
  hasAllowance: boolean,
): [cost: string, premiums: string] {
  const claims = "its PV of claims, added up";
  if (cell.basis.method === "xxx")
    return [
      hasAllowance ? `${claims}, + E × the annuity of year 1` : claims,
      "(premium − fee) × annuity, added up",
    ];
  if (cell.basis.method !== "vm20-npr") return [claims, "premium × annuity, added up"];
  const whole = "the PV of all claims + 0.0025 × the sum assured";
  const limited = [`${whole} − what the later years pay for`, `1.35 × ${claims}`];
  return [
    schedule.segments.length > 1 ? limited[index]! : whole,
    "premium × annuity, counting none in year 1 and 90% in years 2 to 5",
  ];
}

function segmentSteps(
  sheet: Worksheet,
  policy: PolicyReserves,
  { segments, allowance }: SegmentedSchedule,
  isUnitary: boolean,
): void {
  const [whose, mark] = isUnitary ? ["Unitary", "u"] : ["First segment", ""];
  if (allowance) {
    const { alpha, beta, nineteenPay, amount } = allowance;
    sheet.read(`${whose}: cost of year 1`, `α${mark}`, "year 1's PV of claims ÷ its annuity", alpha);
    sheet.read(
      `${whose}: cost of later years`,
      `β${mark}`,
      "their PV of claims ÷ their annuity, each added up",
      beta,
    );
    if (nineteenPay !== undefined && !sheet.has("P₁₉"))
      sheet.read(
        "19-pay life premium",
        "P₁₉",
        "B(12) ÷ a(12) of a 20-pay whole life on this life",
        nineteenPay,
      );
    const limited = nineteenPay === undefined ? `{β${mark}}` : `min({β${mark}}, {P₁₉})`;
    sheet.work(`${whose}: expense allowance`, `E${mark}`, `max(0, ${limited} − {α${mark}})`, amount);
  }
  segments.forEach(({ from, years, cost, premiums, ratio }, index) => {
    const name = `${isUnitary ? "Unitary, years" : "Years"} ${from + 1} to ${from + years}`;
    const number = mark || index + 1;
    const [costWords, premiumWords] = segmentWords(policy, index, index === 0 && allowance !== undefined);
    sheet.read(`${name}: to be paid for`, `cost${number}`, costWords, cost);
    sheet.read(`${name}: PV of premiums`, `PV${number}`, premiumWords, premiums);
    const share = `{cost${number}} ÷ {PV${number}}`;
    const formula = !premiums
      ? String(ratio)
      : METHODS[policy.cell.basis.method].charged === "cap"
        ? `min(1, ${share})`
        : share;
    sheet.work(`${name}: net premium ratio`, `k${number}`, formula, ratio);
  });
}

/** How each segment's ratio comes about. */
export function ratioSteps(sheet: Worksheet, policy: PolicyReserves): void {
  const { schedule, unitary = schedule } = policy;
  segmentSteps(sheet, policy, schedule, false);
  if (unitary !== schedule) segmentSteps(sheet, policy, unitary, true);
}

const NAMES = { V: "Reserve", Vs: "Segmented reserve", Vu: "Unitary reserve", A: "Minimum reserve" };

/** Leaves the reserve on the sheet under its symbol. */
function scheduleSteps(
  sheet: Worksheet,
  symbol: keyof typeof NAMES,
  schedule: Schedule,
  moment: Moment,
  floor: number,
): void {
  const { values, sumAssured } = schedule;
  const name = NAMES[symbol];
  const isMinimum = symbol === "A";
  const formulaAt = (month: number): string => {
    const [benefits, premiums] = [
      `B${isMinimum ? "x" : ""}(${month})`,
      `N${isMinimum ? "x" : symbol.slice(1)}(${month})`,
    ];
    if (!sheet.has(benefits)) {
      const whence = isMinimum
        ? "as B, on any X factors until the first break"
        : `the death benefits from month ${month}, added up`;
      sheet.read(
        isMinimum ? `${name}: PV of benefits` : "PV of benefits",
        benefits,
        whence,
        sumAssured * values.benefitsAt(month),
      );
    }
    const whence = isMinimum
      ? "the net premiums that hold, worked out again on those rates and each limited to the premium"
      : `each year's net premium × its annuity from month ${month}, added up`;
    sheet.read(
      `${name}: PV of net premiums`,
      premiums,
      whence,
      values.premiumsAt(month, schedule.netPremiums),
    );
    return floor === 0 ? `max(0, {${benefits}} − {${premiums}})` : `{${benefits}} − {${premiums}}`;
  };
  const value = reserveAt(schedule, moment, floor);
  if (!moment.mean) return sheet.work(name, symbol, formulaAt(moment.month), value);
  const year = yearAt(moment.month);
  const [opening, closing] = [formulaAt(12 * year), formulaAt(12 * year + 12)];
  sheet.read(
    `${name}: net premium`,
    `N of ${symbol}`,
    `that of policy year ${year + 1}`,
    netPremiumAt(schedule, moment.month),
  );
  sheet.work(`${name}, mean`, symbol, `(${opening} + {N of ${symbol}} + ${closing}) ÷ 2`, value);
}

type Holds = NonNullable<ReserveWorking["holds"]>;

const HOLDS: Readonly<Record<Holds, string>> = {
  segmented: "the segmented reserve",
  unitary: "the unitary reserve",
  "net-premium": "the net premium reserve",
  "cost-of-insurance": "the cost of insurance",
  zero: "the floor of 0",
};

function holdsOf({ schedule, unitary }: PolicyReserves, { basic, reserve, holding }: Reserves): Holds {
  if (basic !== reserve) return basic > 0 ? "cost-of-insurance" : "zero";
  return !unitary ? "net-premium" : holding === schedule ? "segmented" : "unitary";
}

/** Leaves one policy's basic reserve on the sheet as `reserve`, and any deficiency as D. */
export function reserveByYearSteps(
  sheet: Worksheet,
  policy: PolicyReserves,
  moment: Moment,
): Holds | undefined {
  const { cell, schedule, unitary } = policy;
  const reserves = policy.at(moment);
  const { basic, deficiency, costOfInsurance, minimum } = reserves;
  if (!METHODS[cell.basis.method].termOnly) {
    scheduleSteps(sheet, "V", schedule, moment, 0);
    return void sheet.work("Basic reserve of one policy", "reserve", "{V}", basic);
  }
  scheduleSteps(sheet, unitary ? "Vs" : "V", schedule, moment, -Infinity);
  if (unitary) scheduleSteps(sheet, "Vu", unitary, moment, -Infinity);
  const claims = moment.mean
    ? "half the value of the year's claims at its start"
    : "the value of the claims before the next premium is due";
  sheet.read("Cost of insurance", "COI", unitary ? `${claims}, on ultimate rates` : claims, costOfInsurance!);
  const holds = holdsOf(policy, reserves);
  const symbol = !unitary ? "V" : reserves.holding === schedule ? "Vs" : "Vu";
  sheet.work(
    `Basic reserve of one policy: ${HOLDS[holds]} holds`,
    "reserve",
    `max({${symbol}}, {COI}, 0)`,
    basic,
  );
  if (minimum) {
    scheduleSteps(sheet, "A", minimum, moment, -Infinity);
    sheet.work("Deficiency reserve of one policy", "D", "max(0, {A} − {reserve})", deficiency);
  }
  return holds;
}
