// A small universal life model, standing in for an insurer's own. It knows nothing of Basisbook but two variables.
// Its tables are made up, and it is too simple to value real policies.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const { BASISBOOK_INPUTS: inputs, BASISBOOK_RESULTS: results } = process.env;
const MATURITY_AGE = 100;
/** The tables by policy year end here, and their last rate goes on. */
const LAST_YEAR = 10;

function read(path) {
  const [headings, ...rows] = readFileSync(path, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return rows.map((cells) =>
    Object.fromEntries(headings.map((name, at) => [name, isNaN(cells[at]) ? cells[at] : Number(cells[at])])),
  );
}

/** A lookup that stops the run where a table has no row, since a rate of nothing would pass for a result. */
function table(file, ...keys) {
  const rows = new Map(read(join(inputs, file)).map((row) => [keys.map((key) => row[key]).join(), row]));
  return (...wanted) => {
    if (!rows.has(wanted.join())) throw new Error(`${file} has no row for ${wanted.join(", ")}.`);
    return rows.get(wanted.join());
  };
}

const lapse = table("lapse.csv", "channel", "policy_year");
const mortality = table("mortality.csv", "age");
const surrenderCharge = table("tables/surrender_charge.fac", "POLICY_YEAR");
const terms = table("terms.csv", "name");
const term = (name) => terms(name).value;

/** A year at a time. Premiums, charges and expenses fall at its start; deaths and then surrenders at its end. */
function project(policy) {
  const credited = Math.max(term("guaranteed_rate"), term("earned_rate") - term("spread"));
  let account = policy.account_value;
  let [inForce, discount, reserve, charges] = [1, 1, 0, 0];
  for (let age = policy.age; age < MATURITY_AGE; age++) {
    const year = Math.min(LAST_YEAR, policy.years_in_force + 1 + age - policy.age);
    const q = mortality(age)[policy.sex === "M" ? "male" : "female"];
    const costOfInsurance = term("coi_multiple") * q * Math.max(0, policy.face - account - policy.premium);
    const charged = policy.premium * term("premium_load") + term("policy_fee") + costOfInsurance;
    // A policy whose account cannot pay its charges ends, and takes what is left.
    if (account + policy.premium < charged) break;
    reserve += inForce * discount * (term("expense_per_policy") - policy.premium);
    charges += inForce * discount * charged;

    account = (account + policy.premium - charged) * (1 + credited);
    discount /= 1 + term("earned_rate");
    const deaths = inForce * q;
    const surrenders = (inForce - deaths) * lapse(policy.channel, year).rate;
    const cashValue = Math.max(0, account - (surrenderCharge(year).PER_1000 * policy.face) / 1000);
    reserve += discount * (deaths * Math.max(policy.face, account) + surrenders * cashValue);
    inForce -= deaths + surrenders;
  }
  return { reserve: reserve + inForce * discount * account, future_charges: charges };
}

const policies = read(join(import.meta.dirname, "policies.csv"));
const totals = new Map();
for (const policy of policies) {
  for (const [measure, value] of Object.entries(project(policy))) {
    const row = `${measure},${policy.channel}`;
    totals.set(row, (totals.get(row) ?? 0) + value);
  }
}
writeFileSync(
  results,
  ["measure,segment,value", ...[...totals].map(([row, value]) => `${row},${value.toFixed(2)}`), ""].join(
    "\n",
  ),
);
console.log(`Projected ${policies.length} policies.`);
