// Renewable term worked out the slow way, from the formulas alone. It shares no code with the engine.
import fc from "fast-check";
import { between } from "../cash-flows/cases.fixture.js";

const ultimateAt = (age: number) => 0.0004 + 0.00002 * 1.1 ** (age - 15);
const selectAt = (issueAge: number, year: number) =>
  ultimateAt(issueAge + year) * Math.min(1, 0.4 + 0.04 * year);
const upTo = (length: number) => Array.from({ length }, (_, index) => index);
const sum = (parts: number[]) => parts.reduce((total, part) => total + part, 0);
const ages = upTo(81).map((offset) => 20 + offset);

/** Fifteen select years, and ultimate rates to a 1 at age 101. */
export const TABLE = {
  ultimate: { ...Object.fromEntries(ages.map((age) => [age, ultimateAt(age)])), 101: 1 },
  select: Object.fromEntries(
    ages.slice(0, 51).map((age) => [age, upTo(15).map((year) => selectAt(age, year))]),
  ),
};

const whole = (min: number, max: number) => fc.integer({ min, max });

export const anyTerm = fc.record({
  issueAge: whole(25, 60),
  years: whole(2, 22),
  level: fc.constantFrom(1, 2, 4, 5, 6, 10, 20),
  sumAssured: fc.constantFrom(50_000, 250_000),
  /** The level premium less the fee, as a multiple of the first year's ultimate claims. */
  price: between(0.5, 5),
  fee: fc.constantFrom(0, 60),
  renewalMultiple: between(0.6, 9),
  /** Renewal rates step up every so many years, and are level between. */
  step: fc.constantFrom(1, 1, 3),
  rating: fc.constantFrom(1, 1.5),
  frequency: fc.constantFrom<(1 | 2 | 4 | 12 | "continuous")[]>(1, 2, 4, 12, "continuous"),
  claims: fc.constantFrom("end-of-year", "end-of-month", "start-of-month", "at-death"),
  fractionalAges: fc.constantFrom("udd", "constant-force"),
  lapses: fc.constantFrom("anniversary", "monthly"),
  interest: between(0.01, 0.06),
  xFactors: fc.constantFrom([1], [0.5, 0.7]),
  margin: fc.constantFrom(1, 1.2),
  shock: fc.constantFrom(1, 1.1),
});
export type Term = typeof anyTerm extends fc.Arbitrary<infer T> ? T : never;

const levelOf = ({ level, years }: Term) => Math.min(level, years);
const renewalAt = ({ step }: Term, age: number) => ultimateAt(age - (age % step));
const premiumOf = (term: Term) => term.fee + term.price * term.sumAssured * ultimateAt(term.issueAge);

/** The same case as the engine takes it. */
export function requestOf(term: Term, method: string, sections: object = {}): any {
  const { claims, fractionalAges, lapses, issueAge, sumAssured, rating } = term;
  const renewals = { ultimate: Object.fromEntries(ages.map((age) => [age, renewalAt(term, age)])) };
  return {
    basis: {
      method,
      conventions: { claims, fractionalAges, lapses },
      mortality: [{ table: TABLE, xFactors: term.xFactors }],
      interest: [{ rate: term.interest }],
      margins: [{ mortality: [{ factor: term.margin }], lapse: term.margin, expenses: term.margin }],
      ...sections,
    },
    product: {
      kind: "term",
      expiryAge: issueAge + term.years,
      levelYears: term.level,
      policyFee: term.fee,
      premiumsPerYear: term.frequency,
      renewalRates: [{ table: renewals, multiplier: term.renewalMultiple }],
    },
    policy: { issueAge, sumAssured, rating, annualPremium: premiumOf(term) },
    shock: { mortality: term.shock },
  };
}

export const premiumsOf = (term: Term) =>
  upTo(term.years).map((year) =>
    year < levelOf(term)
      ? premiumOf(term)
      : term.sumAssured *
          Math.min(1, renewalAt(term, term.issueAge + year) * term.renewalMultiple * term.rating) +
        term.fee,
  );

function ratesOf(term: Term, ultimateFrom = Infinity, years = term.years) {
  return upTo(years).map((year) => {
    const age = term.issueAge + year;
    const rate = year < Math.min(15, ultimateFrom) ? selectAt(term.issueAge, year) : ultimateAt(age);
    return age > 100 ? 1 : rate * term.rating * term.margin * term.shock;
  });
}

/** At month `from`, by policy year: the value of the claims, and of premiums of 1 a year. */
function valuesOf(
  term: Term,
  q: number[],
  from: number,
  lapseAfter = (_month: number) => 0,
  until = Infinity,
) {
  const [claims, annuities] = [q.map(() => 0), q.map(() => 0)];
  const v = (month: number) => (1 + term.interest) ** ((from - month) / 12);
  const simpson = (f: (u: number) => number) => (f(0) + 4 * f(0.25) + 2 * f(0.5) + 4 * f(0.75) + f(1)) / 12;
  let alive = 1;
  for (let month = from; month < Math.min(until, 12 * q.length); month++) {
    const year = Math.floor(month / 12);
    const rate = q[year]!;
    const constant = term.fractionalAges === "constant-force" && rate < 1;
    const sinceBirthday = (u: number) =>
      constant ? (1 - rate) ** (((month % 12) + u) / 12) : 1 - (rate * ((month % 12) + u)) / 12;
    const survival = (u: number) => sinceBirthday(u) / sinceBirthday(0);
    const density = (u: number) =>
      constant ? (-Math.log(1 - rate) / 12) * survival(u) : rate / 12 / sinceBirthday(0);
    const paidAt = { "start-of-month": month, "end-of-month": month + 1, "end-of-year": 12 * year + 12 }[
      term.claims as string
    ];
    claims[year]! +=
      alive *
      term.sumAssured *
      (paidAt === undefined ? simpson((u) => density(u) * v(month + u)) : (1 - survival(1)) * v(paidAt));
    if (term.frequency === "continuous")
      annuities[year]! += (alive * simpson((u) => survival(u) * v(month + u))) / 12;
    else if (month % (12 / term.frequency) === 0) annuities[year]! += (alive * v(month)) / term.frequency;
    alive *= survival(1) * (1 - lapseAfter(month));
  }
  return { claims, annuities };
}

const worth = (amounts: number[], annuities: number[], from = 0, end = Infinity) =>
  sum(amounts.map((amount, year) => amount * annuities[year]!).slice(from, end));

function reserveOf(
  values: (from: number) => ReturnType<typeof valuesOf>,
  net: number[],
  month: number,
  mean: boolean,
): number {
  const at = (from: number) => {
    const { claims, annuities } = values(from);
    return sum(claims) - worth(net, annuities);
  };
  const year = Math.floor((month - 1) / 12);
  return mean ? (at(12 * year) + net[year]! + at(12 * year + 12)) / 2 : at(month);
}

function costOfInsurance(
  term: Term,
  frequency: Term["frequency"],
  q: number[],
  month: number,
  mean: boolean,
) {
  const year = Math.floor((month - 1) / 12);
  if (mean) return valuesOf(term, q, 12 * year).claims[year]! / 2;
  if (frequency === "continuous") return 0;
  let due = month;
  while (due % (12 / frequency)) due++;
  return sum(valuesOf(term, q, month, undefined, due).claims);
}

export function naiveXxx(term: Term, month: number, mean = false) {
  const premiums = premiumsOf(term);
  const g = premiums.map((premium) => premium - term.fee);
  const breaksOn = (q: number[]) =>
    upTo(term.years).filter((t) => t > 0 && g[t]! / g[t - 1]! > 1.01 * Math.max(1, q[t]! / q[t - 1]!));
  const first = breaksOn(ratesOf(term))[0] ?? term.years;
  const starts =
    first < term.years ? [0, first, ...breaksOn(ratesOf(term, 0)).filter((t) => t > first)] : [0];
  const q = ratesOf(term, first);
  const withX = q.map((rate, t) => (t < first ? rate * (term.xFactors[t] ?? term.xFactors.at(-1)!) : rate));
  const life = valuesOf(term, ratesOf(term, Infinity, 102 - term.issueAge), 12);
  const nineteenPay = sum(life.claims) / sum(life.annuities.slice(0, 20));

  function netPremiums(rates: number[], firstYears: number[]) {
    const { claims, annuities } = valuesOf(term, rates, 0);
    return firstYears.flatMap((from, index) => {
      const end = firstYears[index + 1] ?? term.years;
      const beta = sum(claims.slice(1, end)) / sum(annuities.slice(1, end));
      const allowance =
        from > 0 || end === 1 ? 0 : Math.max(0, Math.min(beta, nineteenPay) - claims[0]! / annuities[0]!);
      const k = (sum(claims.slice(from, end)) + allowance * annuities[0]!) / worth(g, annuities, from, end);
      return g.slice(from, end).map((premium, t) => k * premium - (t === 0 ? allowance : 0));
    });
  }
  const on = (rates: number[], net: number[]) =>
    reserveOf((from) => valuesOf(term, rates, from), net, month, mean);
  const [segmented, unitary] = [on(q, netPremiums(q, starts)), on(q, netPremiums(q, [0]))];
  const holding = unitary > segmented + term.sumAssured / 1e9 ? [0] : starts;
  const floor = costOfInsurance(term, term.frequency, ratesOf(term, 0), month, mean);
  const basic = Math.max(holding === starts ? segmented : unitary, floor, 0);
  const minimum = on(
    withX,
    netPremiums(withX, holding).map((net, t) => Math.min(net, premiums[t]!)),
  );
  return {
    basic,
    deficiency: Math.max(0, minimum - basic),
    netPremium: netPremiums(q, holding)[Math.floor((month - 1) / 12)]!,
    segments: starts.map((from, index) => (starts[index + 1] ?? term.years) - from),
    holds:
      basic === floor
        ? floor > 0
          ? "cost-of-insurance"
          : "zero"
        : holding === starts
          ? "segmented"
          : "unitary",
  };
}

export function naiveNetPremiumReserve(given: Term, month: number, mean = false) {
  const term = { ...given, frequency: 1, claims: "at-death" } as Term;
  const [level, premiums, q] = [levelOf(term), premiumsOf(term), ratesOf(term)];
  const rise = premiums[level]! / premiums[0]!;
  const shock = level > 1 && rise > 1 ? (level <= 5 ? 0.5 : rise >= 5 ? 0.8 : 0.7) : undefined;
  const lapseIn = (t: number) =>
    (t === level - 1 ? shock : undefined) ?? (t < level && level >= 5 ? 0.06 : 0.1);
  const values = (from: number) =>
    valuesOf(term, q, from, (at) => (at % 12 === 11 ? lapseIn((at - 11) / 12) : 0));
  const { claims, annuities } = values(0);
  const adjusted = premiums.map((premium, t) => premium * (t === 0 ? 0 : t <= 4 ? 0.9 : 1));
  const cost = sum(claims) + 0.0025 * term.sumAssured;
  let net = adjusted.map((premium) => (premium * cost) / worth(adjusted, annuities));
  const [later, most] = [worth(net, annuities, level), 1.35 * sum(claims.slice(level))];
  const limited = shock !== undefined && later > most;
  if (limited)
    net = net.map((premium, t) => premium * (t < level ? (cost - most) / (cost - later) : most / later));
  const basic = Math.max(
    reserveOf(values, net, month, mean),
    costOfInsurance(term, given.frequency, q, month, mean),
    0,
  );
  return { basic, netPremium: net[Math.floor((month - 1) / 12)]!, shock, limited };
}

export const EXPECTED = { lapse: [0.1, 0.06], shockLapse: 0.7, perPolicy: 40, ofPremium: [0.6, 0.04] };

/** Of a portfolio's policy on the assumptions above. `stress` is applied to every final lapse rate. */
export function naiveExpected(term: Term, month: number, stress = (rate: number) => rate) {
  const { lapse, shockLapse, perPolicy, ofPremium } = EXPECTED;
  const renewsAt = levelOf(term) < term.years ? 12 * levelOf(term) : NaN;
  const shock = stress(Math.min(1, shockLapse * term.margin));
  const { claims, annuities } = valuesOf(term, ratesOf(term), month, (at) => {
    const yearly = stress(lapse[at < 12 ? 0 : 1]! * term.margin);
    const ordinary = term.lapses === "monthly" ? 1 - (1 - yearly) ** (1 / 12) : at % 12 === 11 ? yearly : 0;
    return at + 1 === renewsAt ? 1 - (1 - ordinary) * (1 - shock) : ordinary;
  });
  const staying = month === renewsAt ? 1 - shock : 1;
  const premiums = premiumsOf(term);
  const outgo = premiums.map((premium, t) => perPolicy * term.margin + premium * ofPremium[t ? 1 : 0]!);
  const [benefits, income] = [staying * sum(claims), staying * worth(premiums, annuities)];
  return { benefits, premiums: income, bestEstimate: benefits + staying * worth(outgo, annuities) - income };
}
