import { Accordion, Badge, Group, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { formatCents, formatMoney, formatPercentChange, relativeChange } from "@/figures/format";
import { graphql } from "@/generated";
import type { MeasurementFragment as Measurement } from "@/generated/graphql";
import { DataTable } from "@/tables/data-table";

graphql(`
  fragment Measurement on Measurement {
    title
    origin
    mainRows {
      label
      scope {
        product
        segment
      }
      note
      before
      after
      decimals
    }
  }
`);

const ORIGINS: Record<Measurement["origin"], string> = {
  RECOMPUTED: "Computed by Basisbook",
  REPORTED: "Reported by a runner",
  ENTERED: "Entered by a person",
};

/** Each measurement with its origin. Opening one shows its main figures. */
export function Measurements({ measurements }: { measurements: readonly Measurement[] }): ReactNode {
  const [open, setOpen] = useState<string | null>(null);
  return (
    <Accordion variant="contained" value={open} onChange={setOpen}>
      {measurements.map((measurement, index) => (
        <Accordion.Item key={index} value={`${index}`}>
          <Accordion.Control>
            <Group gap="xs">
              <Text component="span" size="sm" fw={500}>
                {measurement.title}
              </Text>
              <Badge component="span" variant="default" tt="none">
                {ORIGINS[measurement.origin]}
              </Badge>
            </Group>
          </Accordion.Control>
          <Accordion.Panel>{open === `${index}` && <Rows measurement={measurement} />}</Accordion.Panel>
        </Accordion.Item>
      ))}
    </Accordion>
  );
}

function Rows({ measurement: { title, mainRows } }: { measurement: Measurement }): ReactNode {
  const format = mainRows.some(({ decimals }) => decimals > 0) ? formatCents : formatMoney;
  return (
    <DataTable
      name={`${title}, before and after`}
      rows={mainRows}
      sortable={false}
      empty="The change moves none of these figures."
      note="Every total, and the other figures that move, each where it moves most. The workbook has them all."
      columns={[
        { heading: "Figure", value: ({ label }) => label.charAt(0).toUpperCase() + label.slice(1) },
        {
          heading: "Of",
          value: ({ scope, note }) =>
            [scope.product, scope.segment, note].filter(Boolean).join(", ") || "Total",
        },
        { heading: "Before", value: ({ before }) => before, format },
        { heading: "After", value: ({ after }) => after, format },
        {
          heading: "Change",
          value: ({ before, after }) => relativeChange(before, after),
          format: formatPercentChange,
        },
      ]}
    />
  );
}
