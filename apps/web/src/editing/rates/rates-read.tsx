import type { FileRates } from "@basisbook/calc";
import type { ReactNode } from "react";
import { Curves } from "@/charts/curves";
import { HeatMap } from "@/charts/heat-map";
import { formatPerMille, formatRate, formatSignificant } from "@/figures/format";
import { SideBySide } from "@/layout/side-by-side";
import { BY_TERM } from "@/rates/grid";

const pointsOf = (rates: Readonly<Record<string, number>>): [number, number][] =>
  Object.entries(rates).map(([label, rate]) => [Number(label), rate]);

/** What was read from a file, before any multiplier. */
export function RatesRead({ rates }: { rates: FileRates }): ReactNode {
  const { name } = rates.source;
  const curve = (axis: { xLabel: string }, points: [number, number][]): ReactNode => (
    <Curves
      title={name}
      unit="% a year"
      {...axis}
      series={[{ name: "Rate", points }]}
      format={formatRate}
      height={180}
    />
  );
  if ("rates" in rates)
    return curve(
      { xLabel: "Policy year" },
      rates.rates.map((rate, index) => [index + 1, rate]),
    );
  if ("spot" in rates) return curve(BY_TERM, pointsOf(rates.spot));
  if ("scale" in rates) {
    const byAge = Object.values(rates.scale);
    if (byAge.every((rate) => typeof rate === "number"))
      return curve({ xLabel: "Age" }, pointsOf(rates.scale as Record<string, number>));
    const years = [...new Set(byAge.flatMap((byYear) => Object.keys(byYear)))]
      .map(Number)
      .sort((a, b) => a - b);
    return (
      <HeatMap
        title={name}
        unit="Improvement, % a year"
        rowLabel="Age"
        columnLabel="Calendar year"
        rows={Object.keys(rates.scale).map(Number)}
        columns={years}
        values={byAge.map((byYear) =>
          years.map((year) => (typeof byYear === "number" ? byYear : byYear[year])),
        )}
        format={formatRate}
        scale="diverging"
      />
    );
  }
  const { ultimate = {}, select } = rates;
  const period = Math.max(0, ...Object.values(select ?? {}).map((byYear) => byYear.length));
  return (
    <SideBySide width="17rem">
      {Object.keys(ultimate).length > 0 && (
        <Curves
          title={name}
          unit="Ultimate rates per 1,000"
          xLabel="Age"
          series={[{ name: "Rate", points: pointsOf(ultimate) }]}
          format={formatPerMille}
          formatAxis={(rate) => formatSignificant(rate * 1000)}
          height={200}
          log
        />
      )}
      {select && (
        <HeatMap
          title="Select rates as read"
          unit="Per 1,000"
          rowLabel="Issue age"
          columnLabel="Policy year"
          rows={Object.keys(select).map(Number)}
          columns={Array.from({ length: period }, (_, year) => year + 1)}
          values={Object.values(select)}
          format={formatPerMille}
          scale="log"
        />
      )}
    </SideBySide>
  );
}
