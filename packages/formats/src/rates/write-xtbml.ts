import type { TableSource } from "@basisbook/calc";
import type { RateKind, Rates } from "./rate-options.js";
import { escapeXml } from "../input/xml.js";
import { ascendingKeys } from "./rates-sheet.js";

type Values = Readonly<Record<string, number | null>>;

/** With the type codes that the SOA's files use. XTbML has none for a spot curve. */
const CONTENT_TYPES: Readonly<Record<RateKind, string>> = {
  mortality: '<ContentType tc="4">Insured Lives Mortality</ContentType>',
  incidence: '<ContentType tc="80">Claim Incidence</ContentType>',
  lapse: '<ContentType tc="5">Termination Voluntary</ContentType>',
  improvement: '<ContentType tc="22">Projection Scale</ContentType>',
  spot: "<ContentType>Spot Rates</ContentType>",
};

const element = (tag: string, text: string | number): string => `<${tag}>${escapeXml(String(text))}</${tag}>`;
const block = (tag: string, lines: readonly string[], attributes = ""): string[] => [
  `<${tag}${attributes}>`,
  ...lines.map((line) => `  ${line}`),
  `</${tag}>`,
];

function axisDefinition(name: string, keys: readonly number[]): string[] {
  return block(
    "AxisDef",
    [
      name.endsWith("Age")
        ? '<ScaleType tc="3">Age</ScaleType>'
        : '<ScaleType tc="2">Ordinal Date</ScaleType>',
      element("AxisName", name),
      element("MinScaleValue", keys[0] ?? 0),
      element("MaxScaleValue", keys.at(-1) ?? 0),
      element("Increment", keys.length > 1 ? keys[1]! - keys[0]! : 1),
    ],
    ` id="${name}"`,
  );
}

function valuesAxis(values: Values): string[] {
  const sorted = Object.entries(values).sort(([a], [b]) => Number(a) - Number(b));
  return block(
    "Axis",
    sorted.map(([key, value]) => `<Y t="${Number(key)}">${value ?? ""}</Y>`),
  );
}

function table(description: string, axes: readonly string[], values: readonly string[]): string[] {
  const about = [
    element("ScalingFactor", 0),
    '<DataType tc="2">Floating Point</DataType>',
    element("TableDescription", description),
  ];
  return block("Table", [...block("MetaData", [...about, ...axes]), ...block("Values", values)]);
}

const list = (description: string, axis: string, values: Values): string[] =>
  table(description, axisDefinition(axis, ascendingKeys(values)), valuesAxis(values));

function byAgeAnd(
  description: string,
  axis: string,
  rows: Readonly<Record<string, Values>>,
  age = "Age",
): string[] {
  return table(
    description,
    [
      ...axisDefinition(age, ascendingKeys(rows)),
      ...axisDefinition(axis, ascendingKeys(...Object.values(rows))),
    ],
    Object.entries(rows).flatMap(([key, row]) => block("Axis", valuesAxis(row), ` t="${key}"`)),
  );
}

const fromYearOne = (rates: readonly (number | null)[]): Values =>
  Object.fromEntries(rates.map((rate, year) => [year + 1, rate]));
const mapRows = <Row>(
  rows: Readonly<Record<string, Row>>,
  map: (row: Row) => Values,
): Record<string, Values> => Object.fromEntries(Object.entries(rows).map(([age, row]) => [age, map(row)]));

function tablesOf(rates: Rates, name: string): [RateKind | undefined, string[]] {
  if ("rates" in rates) return ["lapse", list(name, "Duration", fromYearOne(rates.rates))];
  if ("spot" in rates) return ["spot", list(name, "Term", rates.spot)];
  if ("scale" in rates) {
    const years = ascendingKeys(...Object.values(rates.scale).filter((row) => typeof row === "object"));
    if (!years.length) return ["improvement", list(name, "Age", rates.scale as Values)];
    const rows = mapRows(rates.scale, (row) =>
      typeof row === "number" ? Object.fromEntries(years.map((year) => [year, row])) : row,
    );
    return ["improvement", byAgeAnd(name, "Year", rows)];
  }
  const { select, ultimate, selectRows } = rates;
  const age = selectRows === "attained-age" ? "Attained Age" : "Age";
  return [
    undefined,
    [
      ...(select ? byAgeAnd(`${name}, select`, "Duration", mapRows(select, fromYearOne), age) : []),
      ...(ultimate ? list(select ? `${name}, ultimate` : name, "Age", ultimate) : []),
    ],
  ];
}

/** Rates as XTbML. `byAge` says what a table by age holds, since its shape does not. */
export function writeXtbml(
  rates: Rates & { readonly source?: Partial<TableSource> | undefined },
  byAge: "mortality" | "incidence" = "mortality",
): string {
  const { name = "Rates", provider = "" } = rates.source ?? {};
  const [kind = byAge, tables] = tablesOf(rates, name);
  const about = [
    element("TableIdentity", 0),
    element("ProviderName", provider),
    CONTENT_TYPES[kind],
    element("TableName", name),
    element("TableDescription", name),
  ];
  return [
    '<?xml version="1.0" encoding="utf-8"?>',
    ...block("XTbML", [...block("ContentClassification", about), ...tables]),
    "",
  ].join("\n");
}
