import { type Business, LIFE, RENEWABLE_TERM, WITH_HEALTH, WITH_SOLVENCY } from "../business.js";
import { type Company, millionPolicies, openCompany } from "../company.js";
import type { Figure } from "../figure.js";
import { changeEverything, changeOneProduct } from "../model.js";
import { inFull, SIZE } from "../options.js";
import { LIFE_MIX } from "../policies.js";
import { type Cost, type Loading, type MeasuredImpact, measureImpact } from "../workflow.js";
import { inYardsticks } from "../yardstick.js";

const GIGABYTE = 1e9;

async function coldImpact(company: Company): Promise<MeasuredImpact> {
  await company.site.restart();
  return measureImpact(company, changeEverything(company.model.bases));
}

/** On workers that have already compiled the engine, as on a server that has been up for a while. */
async function warmImpact(company: Company, workers?: number): Promise<MeasuredImpact> {
  await company.site.restart(workers);
  await measureImpact(company, changeEverything(company.model.bases));
  return measureImpact(company, changeEverything(company.model.bases));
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
      what: `Upload of ${inFull(SIZE)} policies to their first valuation`,
      ...(await inYardsticks(byStage(loading))),
      target: { atMost: 36 },
    },
  ];
}

export async function impact(): Promise<Figure[]> {
  return [
    {
      what: `Submission to attributed impact: ${inFull(SIZE)} policies in two books; mortality, interest and lapse changed`,
      ...(await inYardsticks(await impactOnMillion())),
      target: { atMost: 7 },
    },
  ];
}

export async function oneProduct(): Promise<Figure[]> {
  const company = await millionPolicies();
  const all = await warmImpact(company);
  const figures: Figure[] = [];
  for (const product of ["TERM", "WL", "ENDOW"]) {
    const own = await measureImpact(company, changeOneProduct(company.model.bases, product));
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
  const company = await openCompany(LIFE, 10 * SIZE);
  const whileLoading = company.site.usage();
  const large = await coldImpact(company);
  const whileComparing = company.site.usage();
  await company.site.close();
  const inTimes = { unit: "times the time of a tenth as many", target: { atMost: 12 } };
  const memory = (what: string, usage: typeof whileLoading): Figure[] =>
    usage
      ? [{ what, measured: "", value: usage.peakBytes / GIGABYTE, unit: "GB", target: { atMost: 2 } }]
      : [];
  return [
    {
      what: `Upload of ${inFull(10 * SIZE)} policies to their first valuation`,
      measured: byStage(company.loading).inWords,
      value: company.loading.whole.seconds / small.loading.whole.seconds,
      ...inTimes,
    },
    ...memory("The largest process until then", whileLoading),
    {
      what: `The impact on ${inFull(10 * SIZE)} policies`,
      measured: `${large.inWords} against ${small.impact.inWords}`,
      value: large.seconds / small.impact.seconds,
      ...inTimes,
    },
    ...memory("The largest process during it", whileComparing),
  ];
}

async function impactOn(business: Business, words: string, atMost: number): Promise<Figure[]> {
  const company = await openCompany(business);
  const loading = await inYardsticks(byStage(company.loading));
  const comparing = await inYardsticks(await coldImpact(company));
  await company.site.close();
  return [
    { what: `Upload to first valuation: ${inFull(SIZE)} ${words}`, ...loading },
    {
      what: "Submission to their attributed impact; mortality, interest and lapse changed in every book",
      ...comparing,
      target: { atMost },
    },
  ];
}

export const solvency = (): Promise<Figure[]> =>
  impactOn(WITH_SOLVENCY, "life policies, with Solvency II", 20);

export const healthAndSolvency = (): Promise<Figure[]> =>
  impactOn(WITH_HEALTH, "policies, a tenth of them health, with Solvency II", 35);

export const renewableTerm = (): Promise<Figure[]> =>
  impactOn(RENEWABLE_TERM, "renewable term policies to age 95, under `xxx` and `vm20-npr`, with GAAP", 15);
