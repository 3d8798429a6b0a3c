import { type Command, Option } from "commander";
import {
  attributes,
  number,
  numbers,
  settings,
  type Settings,
  wholeNumbers,
  withOutputOptions,
  words,
} from "./options.js";
import type * as Run from "./run.js";

const SHOCK = "change the final rates, as in mortality=1.1,interest=-0.01,lapse=0.5,lapseShift=0.01";

function lazily<Name extends keyof typeof Run>(
  name: Name,
): (...args: Parameters<(typeof Run)[Name]>) => Promise<void> {
  return async (...args) =>
    ((await import("./run.js"))[name] as (...given: typeof args) => Promise<void>)(...args);
}

/** The commands that need no server. */
export function addOfflineCommands(program: Command): void {
  const add = (name: string, description: string, define: (command: Command) => Command): Command =>
    withOutputOptions(define(program.command(name).description(description)));

  add("quote", "price one policy, with its reserves at every anniversary", (command) =>
    command
      .argument("<file>", "JSON or YAML: basis, product, policy")
      .option("--shock <changes>", SHOCK, settings),
  ).action(lazily("runQuote"));

  add("project", "list the monthly cash flows of one policy or a file of them", (command) =>
    command
      .argument("<file>", "JSON or YAML: basis, product, and policy or policies")
      .option("--shock <changes>", SHOCK, settings),
  ).action(lazily("runProject"));

  add("value", "value a portfolio at a date", (command) =>
    command
      .argument("<file>", "JSON or YAML: date, policies, actuals, products, bases")
      .option("--shock <changes>", `${SHOCK},massLapse=0.4`, settings)
      .option("--policies-out <file>", "save each policy's results, as CSV or .xlsx"),
  ).action(lazily("runValue"));

  add("compare", "measure what a change of bases or products does to reserves and premiums", (command) =>
    command
      .argument("<before>", "a valuation's document")
      .argument("<after>", "another, of the same portfolio"),
  ).action(lazily("runCompare"));

  add("close", "explain how reserves moved between two dates, with the GAAP rollforward", (command) =>
    command
      .argument("<opening>", "a valuation's document, which may name deferredCosts")
      .argument("<closing>", "that of the same portfolio at a later date"),
  ).action(lazily("runClose"));

  add("study", "measure actual deaths or lapses against those that a basis expects", (command) =>
    command.argument("<file>", "JSON or YAML: census, start, end, decrement, statuses, by, basis"),
  ).action(lazily("runStudy"));

  add("rate-card", "list a product's premiums by sex, class, term and issue age", (command) =>
    command
      .argument("<file>", "a valuation's document; only its products and bases are needed")
      .option("--product <code>", "the product, where there are several")
      .option("--issue-ages <list>", "such as 30,40,50 or 20-70:5", wholeNumbers)
      .option("--term-years <list>", "such as 10,20,30", wholeNumbers)
      .option("--sexes <list>", "of M, F and U", (text) => words(text.toUpperCase()))
      .option("--risk-classes <list>", "such as nonsmoker,smoker", words)
      .option("--attributes <list>", "for rules that name them, as in channel=direct", attributes)
      .option("--sum-assured <amount>", "default: 100000, or 12000 a year for annuities and health", number)
      .option("--issue-year <year>", "default: the year of the document's date, or this year", number)
      .option("--market <file>", "competitors' premiums, as CSV or xlsx")
      .option("--shock <changes>", SHOCK, settings),
  ).action(lazily("runRateCard"));

  add("sensitivities", "show how a premium or a portfolio's reserves move under shocks", (command) =>
    command
      .argument("<file>", "a quote's or a valuation's document")
      .addOption(
        new Option("--shock <changes>", `one scenario, and again for more: ${SHOCK},massLapse=0.4`)
          .argParser((text, earlier: Settings[] = []) => [...earlier, settings(text)])
          .conflicts(["grid", "mortality", "interest"]),
      )
      .option("--grid", "every pair of a mortality multiple and an interest shift")
      .option("--mortality <list>", "the grid's multiples (default: 0.8,0.9,1,1.1,1.2)", numbers)
      .option("--interest <list>", "the grid's shifts (default: -0.02,-0.01,0,0.01,0.02)", numbers),
  ).action(lazily("runSensitivities"));

  add(
    "margins",
    "set a basis's best estimate, margins and final rates side by side, with each margin's worth",
    (command) =>
      command
        .argument("<file>", "a valuation's document")
        .option("--basis <key>", "the basis, where several have margins"),
  ).action(lazily("runMargins"));

  add("explain", "show the rules, rates and arithmetic behind a premium or a reserve", (command) =>
    command
      .argument("<file>", "a quote's or a valuation's document")
      .option("--month <number>", "for a quote: also the reserve at this policy month", number)
      .option("--shock <changes>", `for a quote: ${SHOCK}`, settings)
      .option("--policy <id>", "for a valuation: the policy")
      .addOption(
        new Option("--book <book>", "for a valuation (default: statutory)").choices([
          "statutory",
          "gaap",
          "solvency",
        ]),
      )
      .option("--monthly", "a line of working for each month, in place of each year"),
  ).action(lazily("runExplain"));
}
