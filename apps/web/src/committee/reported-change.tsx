import { Badge, Group, List, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate, formatNumber, formatPercentChange, signed } from "@/figures/format";
import { graphql } from "@/generated";
import type { MeasurementOrigin, ReportedChangeFragment as Change } from "@/generated/graphql";
import { TextLink } from "@/layout/page";
import { type Column, DataTable } from "@/tables/data-table";
import classes from "./report.module.css";

graphql(`
  fragment ReportedChange on ReportedChange {
    proposalId
    title
    rationale
    authorNames
    approvedAt
    effectiveFrom
    material
    sentences
    portfolios
    notMeasured
    figures {
      label
      origin
      decimals
      before
      after
      change
      relativeChange
    }
    approvals {
      name
      chiefActuary
      areas
    }
  }
`);

type Figure = Change["figures"][number];

const ORIGIN_NOTES: Record<MeasurementOrigin, string> = {
  RECOMPUTED: "",
  REPORTED: " (reported by a runner)",
  ENTERED: " (entered by a person)",
};

const amount = (heading: string, part: "before" | "after" | "change"): Column<Figure> => ({
  heading,
  value: (figure) => figure[part],
  format: formatNumber,
  render(figure) {
    const [value, format] = [figure[part], (each: number): string => formatNumber(each, figure.decimals)];
    return value === null ? "Not measured" : (part === "change" ? signed(format) : format)(value);
  },
});

const FIGURES: Column<Figure>[] = [
  { heading: "Figure", value: ({ label, origin }) => label + ORIGIN_NOTES[origin] },
  amount("Before", "before"),
  amount("After", "after"),
  amount("Change", "change"),
  { heading: "Relative", value: ({ relativeChange }) => relativeChange, format: formatPercentChange },
];

function approvalInWords({ name, chiefActuary, areas }: Change["approvals"][number]): string {
  const as = [chiefActuary && "as chief actuary", areas.length > 0 && `for ${areas.join(" and ")}`];
  return [name, ...as.filter(Boolean)].join(", ");
}

const Labelled = ({ label, children }: { label: string; children: string }): ReactNode => (
  <Text size="sm" className="prose">
    <b>{label}:</b> {children}
  </Text>
);

export function ReportedChange({ change }: { change: Change }): ReactNode {
  const { proposalId, title, figures, notMeasured, portfolios } = change;
  return (
    <Stack component="article" aria-label={title} gap={6} className={classes.change}>
      <div>
        <Group gap="xs">
          <Title order={3} style={{ overflowWrap: "anywhere" }}>
            <TextLink href={`/proposals/${proposalId}`}>{title}</TextLink>
          </Title>
          {change.material && <Badge color="yellow">Material</Badge>}
        </Group>
        <Text size="xs" c="dimmed">
          Proposal {proposalId}, by {change.authorNames.join(" and ")} · approved{" "}
          {formatDate(change.approvedAt)} · effective from {formatDate(change.effectiveFrom)}
        </Text>
      </div>
      <List size="sm" spacing={2}>
        {change.sentences.map((sentence, index) => (
          <List.Item key={index} style={{ overflowWrap: "anywhere" }}>
            {sentence}
          </List.Item>
        ))}
      </List>
      <Labelled label="Why">{change.rationale}</Labelled>
      <Labelled label="Approved by">{change.approvals.map(approvalInWords).join("; ")}</Labelled>
      {notMeasured.length > 0 && <Labelled label="Not measured">{notMeasured.join(". ")}</Labelled>}
      {figures.length > 0 && (
        <DataTable
          name={`Effect of proposal ${proposalId}`}
          rows={figures}
          columns={FIGURES}
          sortable={false}
          note={portfolios.length > 0 && `Measured on portfolio ${portfolios.join(" and ")}.`}
        />
      )}
    </Stack>
  );
}
