import { Accordion, Badge, Group, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { graphql } from "@/generated";
import type { MeasurementFragment as Measurement } from "@/generated/graphql";
import { FigureRows } from "./figure-rows";

graphql(`
  fragment Measurement on Measurement {
    title
    origin
    mainRows {
      ...FigureRow
    }
  }
`);

const ORIGINS: Record<Measurement["origin"], string> = {
  RECOMPUTED: "Computed by Basisbook",
  REPORTED: "Reported by a runner",
  ENTERED: "Entered by a person",
};

/** Each measurement with its origin. Opening one shows its main figures. */
export function Measurements({
  measurements,
  hasWorkbook = false,
}: {
  measurements: readonly Measurement[];
  hasWorkbook?: boolean;
}): ReactNode {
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
          <Accordion.Panel>
            {open === `${index}` && <Rows measurement={measurement} hasWorkbook={hasWorkbook} />}
          </Accordion.Panel>
        </Accordion.Item>
      ))}
    </Accordion>
  );
}

function Rows({
  measurement: { title, mainRows },
  hasWorkbook,
}: {
  measurement: Measurement;
  hasWorkbook: boolean;
}): ReactNode {
  return (
    <FigureRows
      name={`${title}, before and after`}
      rows={mainRows}
      empty="The change moves none of these figures."
      note={`Every total, and the largest move in each other figure.${hasWorkbook ? " The workbook has every move." : ""}`}
    />
  );
}
