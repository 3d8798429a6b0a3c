import { setFlagsFromString } from "node:v8";
import * as calc from "@basisbook/calc";
import * as formats from "@basisbook/formats";
import { marginsReport } from "@basisbook/review";
import { studyDocument } from "../studies/study-document.js";
import { closeDocuments } from "./close-call.js";
import { explanationOf, sensitivitiesOf } from "./either-calls.js";
import { marginsOfDocument } from "./margins-call.js";
import type { OutputOptions, Settings } from "./options.js";
import { checkOutput, save, show } from "./output.js";
import { at, outset, type Place } from "./place.js";
import { openQuote, projectDocument } from "./policy-calls.js";
import {
  compareDocuments,
  openValuation,
  rateCardOf,
  type RateCardRequest,
  valueOnThreads,
} from "./portfolio-calls.js";
import { type Progress, withProgressBar } from "./progress-bar.js";

// Here, and not where threads are started, since a program that uses the library has its own flags.
for (const flag of calc.ENGINE_V8_FLAGS) setFlagsFromString(flag);

type Shocked = OutputOptions & { readonly shock?: Settings };

/** Works out a result under a progress bar, then prints it. */
async function answer<Result extends object>(
  options: OutputOptions,
  work: (start: Place, progress: Progress) => Promise<readonly [Result, formats.Report]>,
): Promise<void> {
  const start = outset();
  const [result, report] = await withProgressBar((progress) => work(start, progress)).catch(
    (error: unknown) => {
      throw error instanceof calc.InputError
        ? new calc.InputError(error.problems.map((problem) => asFlag(problem, options)))
        : error;
    },
  );
  await checkOutput(options.xlsx, start.inputs);
  await show(result, report, options);
}

/** The calls name their options as the library does. Here they are flags. */
function asFlag({ path, message }: calc.Problem, options: object): calc.Problem {
  const [, name = "", rest = ""] = /^(\w+)(?:\[\d+\])?(?:\.(.*))?$/.exec(path) ?? [];
  const option = name === "scenarios" ? "shock" : name;
  if (!(option in options) && option !== "product" && option !== "policy") return { path, message };
  return {
    path: `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} ${rest}`.trim(),
    message,
  };
}

const shockOption = ({ shock }: Shocked): calc.Shock | undefined =>
  shock && at({ ...outset(), path: "shock" }, () => calc.parseShock(shock));

const under = (report: formats.Report, scenario: calc.Scenario | undefined): formats.Report =>
  scenario ? { ...report, title: `${report.title}. ${calc.scenarioName(scenario)}` } : report;

export function runQuote(file: string, options: Shocked): Promise<void> {
  return answer(options, async (start) => {
    const opened = await openQuote(file, start, shockOption(options));
    const [{ request }, quote] = [opened, opened.quote()];
    return [quote, under(formats.quoteReport(quote, request.policy.sumAssured), request.shock)];
  });
}

export function runProject(file: string, options: Shocked): Promise<void> {
  return answer(options, async (start, progress) => {
    const shock = shockOption(options);
    const projection = await projectDocument(file, start, shock, progress);
    return [projection, under(formats.projectionReport(projection), shock)];
  });
}

export function runValue(file: string, options: Shocked & { readonly policiesOut?: string }): Promise<void> {
  return answer(options, async (start, progress) => {
    const { shock, policiesOut } = options;
    const stress = calc.parseStress(shock, "shock");
    const { run, completed, reading } = await openValuation(file, start, progress);
    await checkOutput(policiesOut, start.inputs);
    const { valuation, policies } = await run(async (request) =>
      policiesOut === undefined
        ? { valuation: await valueOnThreads({ ...request, ...stress }), policies: [] }
        : calc.valueByPolicy({ ...request, ...stress }),
    );
    const { title, sheets } = formats.valuationReport(completed(valuation));
    const report = under({ title, sheets: [...sheets, ...formats.readingSheets(reading)] }, shock);
    if (policiesOut !== undefined) {
      const sheet = formats.policyValuesSheet([counted(policies, valuation, progress)]);
      const asWorkbook = policiesOut.toLowerCase().endsWith(".xlsx");
      await save(
        policiesOut,
        asWorkbook ? formats.writeXlsx({ title: report.title, sheets: [sheet] }) : formats.writeCsv(sheet),
      );
    }
    return [completed(valuation), report];
  });
}

function* counted<Item>(
  items: Iterable<Item>,
  { inForce, notValued }: calc.Valuation,
  progress: Progress,
): Generator<Item> {
  let done = 0;
  for (const item of items) {
    if (++done % 1000 === 0)
      progress("Saving each policy's results", done / (inForce.policies + notValued.count));
    yield item;
  }
}

export function runCompare(before: string, after: string, options: OutputOptions): Promise<void> {
  return answer(options, async (start, progress) => {
    const comparison = await compareDocuments(before, after, start, progress);
    return [comparison, formats.comparisonReport(comparison, comparison.rateCard)];
  });
}

export function runClose(opening: string, closing: string, options: OutputOptions): Promise<void> {
  return answer(options, async (start, progress) => {
    const close = await closeDocuments(opening, closing, start, progress);
    const inFull = Boolean(options.xlsx ?? options.table);
    return [close, formats.closeReport(close, { inFull })];
  });
}

export function runRateCard(file: string, options: OutputOptions & RateCardRequest): Promise<void> {
  return answer(options, async (start) => {
    const { product, issueAges, termYears, sexes, riskClasses, sumAssured, issueYear, market, shock } =
      options;
    const card = await rateCardOf(file, start, {
      product,
      issueAges,
      termYears,
      sexes,
      riskClasses,
      sumAssured,
      issueYear,
      market,
      shock,
    });
    return [card, formats.rateCardReport(card)];
  });
}

export function runSensitivities(
  file: string,
  options: OutputOptions & calc.GridAxes & { readonly shock?: readonly Settings[]; readonly grid?: boolean },
): Promise<void> {
  return answer(options, async (start, progress) => {
    const { mortality, interest, grid = Boolean(mortality ?? interest) } = options;
    const result = await sensitivitiesOf(
      file,
      start,
      grid ? calc.gridScenarios({ mortality, interest }) : options.shock,
      progress,
    );
    return [result, formats.sensitivitiesReport(result, grid)];
  });
}

export function runMargins(
  file: string,
  options: OutputOptions & { readonly basis?: string },
): Promise<void> {
  return answer({ basis: undefined, ...options } as OutputOptions, async (start, progress) => {
    const margins = await marginsOfDocument(file, start, options.basis, progress);
    return [margins, marginsReport(margins)];
  });
}

export function runExplain(
  file: string,
  options: Shocked & calc.ExplainOptions & { readonly policy?: string; readonly book?: calc.Book },
): Promise<void> {
  return answer(options, async (start, progress) => {
    const { policy, book, month, monthly } = options;
    const explanation = await explanationOf(
      file,
      start,
      { policy, book, month, monthly, shock: shockOption(options) },
      progress,
    );
    const subject = policy === undefined ? "a quote" : `policy ${policy} in the ${book ?? "statutory"} book`;
    return [
      explanation,
      formats.explanationReport(
        explanation,
        `The working of ${subject}, by the ${explanation.method} method`,
      ),
    ];
  });
}

export function runStudy(file: string, options: OutputOptions): Promise<void> {
  return answer(options, async (start, progress) => {
    const study = await studyDocument(file, start, progress);
    const title = `Actual against expected ${study.decrement}s, ${study.start} to ${study.end}`;
    return [study, formats.studyReport(study, title)];
  });
}
