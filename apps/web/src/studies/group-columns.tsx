import { Badge, SegmentedControl } from "@mantine/core";
import type { ReactNode } from "react";
import { formatNumber } from "@/figures/format";
import type { StudyWeight } from "@/generated/graphql";
import type { Column } from "@/tables/data-table";
import { type Experience, formatRatio, type Group, headingOf } from "./experience";

/** A column for each thing grouped by. A total has no labels. */
export function labelColumns<Row>(by: readonly string[], groupOf: (row: Row) => Group): Column<Row>[] {
  return (by.length ? by : ["Group"]).map((name, at) => ({
    heading: headingOf(name),
    value: (row) => groupOf(row).labels[at] ?? (at === 0 ? "All" : null),
  }));
}

export const thinColumn = <Row,>(groupOf: (row: Row) => Group): Column<Row> => ({
  heading: "Data",
  value: (row) => (groupOf(row).thin ? "thin" : ""),
  render: (row) => groupOf(row).thin && <Badge color="gray">Thin</Badge>,
});

export function claimColumns<Row>(weight: StudyWeight, of: (row: Row) => Experience): Column<Row>[] {
  const unit = weight === "AMOUNT" ? "sum assured" : "policies";
  return [
    { heading: "Actual", unit, value: (row) => of(row).claims, format: formatNumber },
    {
      heading: "Expected",
      unit,
      value: (row) => of(row).expectedClaims,
      format: (claims) => formatNumber(claims, weight === "AMOUNT" ? 0 : 1),
    },
    { heading: "A/E", value: (row) => of(row).actualToExpected, format: formatRatio },
  ];
}

export function WeightSwitch(props: {
  value: StudyWeight;
  onChange: (weight: StudyWeight) => void;
}): ReactNode {
  return (
    <SegmentedControl
      size="xs"
      aria-label="Weight"
      data={[
        { value: "COUNT", label: "By count" },
        { value: "AMOUNT", label: "By amount" },
      ]}
      value={props.value}
      onChange={(weight) => props.onChange(weight as StudyWeight)}
    />
  );
}
