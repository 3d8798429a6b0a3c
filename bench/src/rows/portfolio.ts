import { type Company, MILLION, millionPolicies, openCompany } from "../company.js";
import type { Figure } from "../figure.js";
import { changeEverything, changeOneProduct, fullModel } from "../model.js";
import { FULL_MIX, LIFE_MIX } from "../policies.js";
import { type Cost, type Loading, type MeasuredImpact, measureImpact } from "../workflow.js";
import { inYardsticks } from "../yardstick.js";

const GIGABYTE = 1e9;

async function coldImpact({ site, model }: Company): Promise<MeasuredImpact> {
  await site.restart();
  return measureImpact(site, changeEverything(model.bases));
}

/** On workers that have already compiled the engine, as on a server that has been up for a while. */
async function warmImpact({ site, model }: Company, workers?: number): Promise<MeasuredImpact> {
  await site.restart(workers);
  await measureImpact(site, changeEverything(model.bases));
  return measureImpact(site, changeEverything(model.bases));
}

let whole: Promise<MeasuredImpact> | undefined;
const impactOnMillion = (): Promise<MeasuredImpact> => (whole ??= millionPolicies().then(coldImpact));

const byStage = ({ whole, stages }: Loading): Cost => ({
  seconds: whole.seconds,
  inWords: `${whole.inWords}: ${Object.entries(stages)
    .map(([stage, { inWords }]) => `${stage} ${inWords}`)
    .join(", ")}`,
});

export async function upload(): Promise<Figure[]> {
  const { loading } = await millionPolicies();
  return [
    {
      what: "Upload of 1,000,000 policies to their first valuation",
      ...(await inYardsticks(byStage(loading))),
      target: { atMost: 36 },
    },
  ];
}

export async function impact(): Promise<Figure[]> {
  return [
    {
      what: "Submission to finished impact: 1,000,000 policies; mortality, interest and lapse changed",
      ...(await inYardsticks(await impactOnMillion())),
      target: { atMost: 12 },
    },
  ];
}

export async function oneProduct(): Promise<Figure[]> {
  const company = await millionPolicies();
  const all = await warmImpact(company);
  const figures: Figure[] = [];
  for (const product of ["TERM", "WL", "ENDOW"]) {
    const own = await measureImpact(company.site, changeOneProduct(company.model.bases, product));
    figures.push({
      what: `The same changes to ${product} alone, which has ${LIFE_MIX[product]}% of the policies`,
      measured: `${own.inWords} against ${all.inWords}`,
      value: (100 * own.seconds) / all.seconds,
      unit: "% of the time",
    });
  }
  return figures;
}

export async function workers(): Promise<Figure[]> {
  const company = await millionPolicies();
  const one = await warmImpact(company, 1);
  const two = await warmImpact(company, 2);
  if (one.resultHash !== two.resultHash) throw new Error("One worker and two gave different results.");
  return [
    {
      what: "That impact on two workers against one, with the same bits",
      measured: `${two.inWords} against ${one.inWords}`,
      value: one.seconds / two.seconds,
      unit: "times as fast",
      target: { atLeast: 1.7 },
    },
  ];
}

export async function tenMillion(): Promise<Figure[]> {
  const small = { loading: (await millionPolicies()).loading, impact: await impactOnMillion() };
  const company = await openCompany(10 * MILLION);
  const whileLoading = company.site.usage();
  const large = await coldImpact(company);
  const whileComparing = company.site.usage();
  await company.site.close();
  const inTimes = { unit: "times the time of one million", target: { atMost: 12 } };
  const memory = (what: string, usage: typeof whileLoading): Figure[] =>
    usage
      ? [{ what, measured: "", value: usage.peakBytes / GIGABYTE, unit: "GB", target: { atMost: 2 } }]
      : [];
  return [
    {
      what: "Upload of 10,000,000 policies to their first valuation",
      measured: byStage(company.loading).inWords,
      value: company.loading.whole.seconds / small.loading.whole.seconds,
      ...inTimes,
    },
    ...memory("The largest process until then", whileLoading),
    {
      what: "The impact on 10,000,000 policies",
      measured: `${large.inWords} against ${small.impact.inWords}`,
      value: large.seconds / small.impact.seconds,
      ...inTimes,
    },
    ...memory("The largest process during it", whileComparing),
  ];
}

export async function healthAndSolvency(): Promise<Figure[]> {
  const company = await openCompany(MILLION, fullModel, FULL_MIX);
  const loading = await inYardsticks(byStage(company.loading));
  const comparing = await inYardsticks(await coldImpact(company));
  await company.site.close();
  return [
    {
      what: "Upload to first valuation: 1,000,000 policies, a tenth of them health, with Solvency II",
      ...loading,
    },
    {
      what: "Their impact, with mortality, interest and lapse changed in all three books",
      ...comparing,
    },
  ];
}
