import type { Citation } from "@basisbook/calc";
import { parseNumber } from "../cells/numbers.js";
import { folded, textOf, type Cell } from "../cells/row.js";

/** The duration key of an ultimate rate, whose age key is then the attained age. */
export const ULTIMATE = "ultimate";

/** A `time` column (year, t) is a calendar year, a term or a policy year, as its values and the rates decide. */
export type IndexName = "age" | "issue age" | "attained age" | "duration" | "term" | "time" | "month";

const INDEX_NAMES: readonly (readonly [RegExp, IndexName])[] = [
  [/^(iss(ue)?age|ageat(issue|entry)|entryage|selectage)x?/, "issue age"],
  [/^(att(ained)?age|ageattained)x?$/, "attained age"],
  [
    /^((exact)?ages?(x|in)?(years?|yrs?|last|nearest|lastbirthday|nearestbirthday|alb|anb|duration|year)?x?|x|y|alter|edad|eta|idade|leeftijd)$/,
    "age",
  ],
  [/^((policy)?dur(ation)?(in)?(years?|yrs?)?|pol(icy)?(years?|yr)t?)$/, "duration"],
  [/^(term|maturity|tenor|timetomaturity)(in)?(years?|yrs?|y)?$/, "term"],
  [/^((calendar|cal|projection)?(years?|yr)|t|time)$/, "time"],
  [/^(term|maturity|tenor|duration|pol|policy)?(in)?months?$/, "month"],
];

export function indexNameOf(heading: Cell | undefined): IndexName | undefined {
  if (textOf(heading) === "[x]") return "issue age";
  const word = folded(heading);
  return INDEX_NAMES.find(([pattern]) => pattern.test(word))?.[1];
}

/** Columns that tell tables apart even when they hold numbers. */
export const isLabelHeading = (heading: string): boolean =>
  /^(sex|gender|smoker|smokerstat(us)?|class|riskclass|table|tableid|cohort|birthyear|yob|country|product|date|scenario)$/.test(
    folded(heading),
  );

const SEX_WORDS = /\b((fe)?males?|(wo)?men|persons|unisex|both sexes|total|[mf](?![ (]*[xy]))\b/gi;

/** A heading less its sex, its year and any type after a bar: "Males mx" and "qx(2012)" are "mx" and "qx". */
export const symbolIn = (heading: string): string =>
  heading
    .replace(/\|\w+$|\(?\d{4}\)?/g, "")
    .replaceAll("_", " ")
    .replace(SEX_WORDS, "")
    .replace(/[^\p{L}\p{N}]/gu, "");

export const isProbabilityHeading = (heading: string): boolean => /^q[xy]?$/i.test(symbolIn(heading));

export const isSurvivorsHeading = (heading: string): boolean =>
  !heading.includes("L(x)") &&
  [heading, symbolIn(heading)].some((text) =>
    /^(male|female)?(l[xy]|survivors|numberof(lives|survivors)|number(surviving|alive)(toagex|atthestart)?)(male|female|m|f)?$/.test(
      folded(text),
    ),
  );

export const COUNTS = "counts or amounts";

const NOT_RATES: readonly (readonly [RegExp, string])[] = [
  [/^[n\d]?m[xy]$|central.*rate/, "central death rates (mx)"],
  [/^(mux?|μx?|forceofmortality|hazard(rate)?)$/, "forces of mortality"],
  [/^p[xy]$|(?<!contingent)surviv|persisten|^retention(rate)?$/, "survival probabilities"],
  [/^\d*[ltednsacrm]x$|expectancy|expectation|personyears|yearslived/, "a life table function"],
  [/discountfactor|^dfs?$/, "discount factors"],
  [/forward|^fwd/, "forward rates"],
  [/^par(yield|rate|$)|swap/, "par rates"],
  [/factor|multiplier|ratio$/, "factors"],
  [
    /^(deaths|claims|lapses|lives)$|exposure|^count|policycount|population|amount|premium|^coi$|sumassured|reserve|cost|expense|commission|cashflow|id$/,
    COUNTS,
  ],
];

/** What a column holds, if its heading says that it is not rates. */
export function notRates(heading: string): string | undefined {
  const word = folded(heading);
  if (/improv/.test(word)) return undefined;
  const symbol = folded(symbolIn(heading));
  return NOT_RATES.find(
    ([pattern, holds]) => pattern.test(word) || (holds !== COUNTS && pattern.test(symbol)),
  )?.[1];
}

const KIND_WORDS: readonly (readonly [RegExp, Citation["expects"]])[] = [
  [/improvement|projection scale|\bscale (mp|aa|bb|g2?)\b/i, "improvement"],
  [/lapse|surrender|withdrawal/i, "lapse"],
  [/incidence|inception|morbidity/i, "incidence"],
  [/mortality|death|life table/i, "mortality"],
  [/spot|zero|yield|interest|discount/i, "spot"],
];

/** The kind of rate that a heading or title names, if it names only one. */
export function kindNamedIn(text: string): Citation["expects"] | undefined {
  const kinds = KIND_WORDS.filter(([pattern]) => pattern.test(text)).map(([, kind]) => kind);
  return kinds[0] === "improvement" || kinds.length === 1 ? kinds[0] : undefined;
}

/** The key that a heading of a wide table stands for: "3", "Duration 3", "q[x]+2", "2025", "Ultimate", "2+". */
export function keyOfHeading(heading: string): number | typeof ULTIMATE | undefined {
  if (/^\d(\.\d+)?e\+\d+$/i.test(heading)) return Number(heading);
  const text = withOpenEndAsSign(heading.normalize("NFKC"))
    .toLowerCase()
    .replace(/[\s_]/g, "")
    .replaceAll("−", "-");
  if (
    /^(q|qx)?ult(imate|\.)?(rate|q|qx)?$|^(q\(?)?x\+\d+\)?$|^(dur(ations?)?)?\d{1,2}(\+|andover)$/.test(text)
  )
    return ULTIMATE;
  const number = /^(?:dur(?:ation)?\.?|(?:policy)?year|yr|sel(?:ect)?|[dtyq])?(\d{1,4})(?:\.0+)?$/.exec(
    text,
  )?.[1];
  if (number) return Number(number);
  const edgeYear = /^(?:≤|<=)(\d{4})$|^(\d{4})\+$/.exec(text);
  if (edgeYear) return Number(edgeYear[1] ?? edgeYear[2]);
  const select = /^q?\(?\[x(?:-\d+)?\](?:\+(\d+))?\)?$/.exec(text);
  return select ? Number(select[1] ?? 0) : undefined;
}

/** "100 and older" and "≥ 100" are "100+", and "20 or under" is "≤20". */
function withOpenEndAsSign(label: string): string {
  if (label.length > 40 || !/[^\d.,]/.test(label)) return label;
  return label
    .replace(/\s+/g, " ")
    .replace(
      /(\d) ?(years? )?(\+|plus|(and|or|&) ?(over|older|above|up|more|later|after|beyond)|onwards?)( years)?$/i,
      "$1+",
    )
    .replace(/^up to (\d+)$/i, "≤$1")
    .replace(/^(?:≥|>=) ?(\d+)$/, "$1+")
    .replace(/^(\d+) ?(?:years? )?(?:and|or|&) ?(?:under|younger|below|less|earlier|before|prior)$/i, "≤$1");
}

const PERIODS_IN_YEAR: Readonly<Record<string, number>> = { y: 1, m: 12, w: 52, d: 365 };

/** "10 Yr", "6M" or "1.5 Month", in years. */
export function parseTenor(cell: Cell | undefined): number | undefined {
  const [, count, unit] =
    /^(\d+(?:\.\d+)?) ?(y|yrs?|years?|m|mos?|months?|w|wks?|weeks?|d|days?)$/i.exec(textOf(cell)) ?? [];
  return count ? Number(count) / PERIODS_IN_YEAR[unit![0]!.toLowerCase()]! : undefined;
}

/** The years of "3-5" or "3 to 5". */
export function parseBand(cell: Cell | undefined): number[] | undefined {
  const [, from, to] = /^(\d{1,3}) ?(?:[-–]|to) ?(\d{1,3})$/.exec(textOf(cell)) ?? [];
  const length = Number(to) - Number(from) + 1;
  return length > 1 && length <= 150 ? Array.from({ length }, (_, year) => Number(from) + year) : undefined;
}

/** An age, duration, term or year. "110+" is the last age of a table, and "≤ 20" the first. */
export function parseIndex(cell: Cell | undefined): number | undefined {
  if (typeof cell === "number") return cell;
  const text = withOpenEndAsSign(textOf(cell))
    .replace(/^(?:age|(?:policy )?year|duration) (?=\d+\+?$)|(?<=^\d+) ?(?:[*†]|\([a-z]\))$/i, "")
    .replace(/^(under|less than|<) ?1( year)?$/i, "0")
    .replace(/^(\d+) ?\+$/, "$1")
    .replace(/^(≤|<=) ?/, "");
  if (/^\d{1,4}$/.test(text)) return Number(text);
  const number = parseNumber(text.replace(",", "."), ".");
  return number && !number.hasRateSign && !number.currency ? number.value : undefined;
}
