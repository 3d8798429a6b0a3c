import { Paper, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Curves, type Series } from "@/charts/curves";
import { counted, formatCents, formatCompact, formatSignificant } from "@/figures/format";
import { SideBySide } from "@/layout/side-by-side";
import type { Premium } from "./purposes";

const byYear = (name: string, amounts: readonly number[] | null | undefined): Series[] =>
  amounts ? [{ name, points: amounts.map((amount, year) => [year + 1, amount]) }] : [];

const byAnniversary = (name: string, amounts: readonly number[]): Series => ({
  name,
  points: [...amounts.entries()],
});

/** "10 years, then 45 of 1 year" */
function segmentsInWords(segments: readonly number[]): string {
  const runs: [years: number, times: number][] = [];
  for (const years of segments) {
    const last = runs.at(-1);
    if (last?.[0] === years) last[1] += 1;
    else runs.push([years, 1]);
  }
  return runs
    .map(([years, times]) => `${times > 1 ? `${times} of ` : ""}${counted(years, "year")}`)
    .join(", then ");
}

/** The jump in a renewable term's premium, and the two reserves that Regulation XXX compares. */
export function TermCharts({ premium: { statutory, pricing } }: { premium: Premium }): ReactNode {
  const premiums = statutory?.premiums ?? pricing?.premiums ?? [];
  const jump = premiums.findIndex((amount) => amount !== premiums[0]);
  const { valuationPremiums, segments, segmentedReserves, unitaryReserves } = statutory ?? {};
  if (jump < 0 && !valuationPremiums) return null;
  const amounts = { format: formatCents, formatAxis: formatCompact, height: 260 };
  return (
    <Paper withBorder p="md">
      <SideBySide width="24rem">
        <div>
          <Curves
            {...amounts}
            title="Premium by policy year"
            unit="A year, for one policy"
            xLabel="Policy year"
            steps
            log={jump > 0}
            formatAxis={formatSignificant}
            series={[
              ...byYear("Premium charged", premiums),
              ...byYear(segments ? "Segmented net premium" : "Statutory net premium", valuationPremiums),
            ]}
          />
          {jump > 0 && (
            <Text size="sm" mt="xs">
              After year {jump} the premium goes from {formatCents(premiums[0]!)} to{" "}
              {formatCents(premiums[jump]!)}
              {premiums[0]! > 0 &&
                `, which is ${formatSignificant(premiums[jump]! / premiums[0]!)} times as much`}
              .
            </Text>
          )}
        </div>
        {statutory && segments && segmentedReserves && unitaryReserves && (
          <div>
            <Curves
              {...amounts}
              title="Segmented and unitary reserves"
              unit="For one policy still in force, before any floor"
              xLabel="Years from issue"
              series={[
                byAnniversary("Segmented", segmentedReserves),
                byAnniversary("Unitary", unitaryReserves),
              ]}
            />
            <Text size="sm" mt="xs">
              The greater holds.{" "}
              {segments.length > 1
                ? `The segments are ${segmentsInWords(segments)}.`
                : "The whole term is one segment."}
            </Text>
          </div>
        )}
      </SideBySide>
    </Paper>
  );
}
