import { Accordion, Badge, Group, List, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { counted, formatDate } from "@/figures/format";
import { graphql } from "@/generated";
import type { TimelineFragment as Timeline } from "@/generated/graphql";
import { Section, TextLink } from "@/layout/page";
import { FigureRows } from "./figure-rows";
import { UnmeasuredTable } from "./unmeasured";

graphql(`
  fragment Timeline on Impact {
    laterDates {
      date
      reasons
      rows {
        ...FigureRow
      }
      unmeasured {
        ...Unmeasured
      }
    }
    steps {
      proposalId
      title
      effectiveFrom
    }
    cumulativeMoves {
      date
      steps
      eveOf
      reasons
      rows {
        ...FigureRow
      }
      unmeasured {
        ...Unmeasured
      }
    }
  }
`);

type Compared = Pick<Timeline["laterDates"][number], "reasons" | "rows" | "unmeasured"> & {
  readonly title: string;
};

/** The first that is material starts open or, with none, the first. */
function Comparisons({ comparisons }: { comparisons: readonly Compared[] }): ReactNode {
  const first = Math.max(
    0,
    comparisons.findIndex(({ reasons }) => reasons.length > 0),
  );
  const [open, setOpen] = useState<string | null>(`${first}`);
  return (
    <Accordion variant="contained" value={open} onChange={setOpen}>
      {comparisons.map(({ title, reasons, rows, unmeasured }, index) => (
        <Accordion.Item key={index} value={`${index}`}>
          <Accordion.Control>
            <Group gap="xs">
              <Text component="span" size="sm" fw={500}>
                {title}
              </Text>
              {reasons.length > 0 && (
                <Badge component="span" variant="default" tt="none">
                  Material
                </Badge>
              )}
            </Group>
          </Accordion.Control>
          <Accordion.Panel>
            {open === `${index}` && (
              <Stack gap="xs">
                {rows.length + unmeasured.length === 0 && (
                  <Text size="sm">{reasons[0] ?? "No figure moves."}</Text>
                )}
                {rows.length > 0 && <FigureRows name={title} rows={rows} empty="" />}
                <UnmeasuredTable unmeasured={unmeasured} />
              </Stack>
            )}
          </Accordion.Panel>
        </Accordion.Item>
      ))}
    </Accordion>
  );
}

export function LaterDates({ impact: { laterDates } }: { impact: Timeline }): ReactNode {
  return (
    laterDates.length > 0 && (
      <Section
        title="On later dates"
        description="With this change against without it, on each date on which a related version starts."
      >
        <Comparisons
          comparisons={laterDates.map((one) => ({ ...one, title: `From ${formatDate(one.date)}` }))}
        />
      </Section>
    )
  );
}

export function EarlierSteps({
  impact: { steps, cumulativeMoves, laterDates },
}: {
  impact: Timeline;
}): ReactNode {
  const titleOf = ({ date, eveOf, steps: [first, ...rest] }: Timeline["cumulativeMoves"][number]): string =>
    `With proposal ${first}${rest.length > 0 ? ` and ${counted(rest.length, "later step")}` : ""}` +
    (laterDates.length > 0 ? `, on ${formatDate(date)}` : "") +
    (eveOf ? `, against the day before ${formatDate(eveOf)}` : "");
  return (
    steps.length > 0 && (
      <Section
        title="Since the last material approval"
        description="No material quorum has seen these changes, so their moves count with this one's."
      >
        <List size="sm" aria-label="Earlier steps">
          {steps.map(({ proposalId, title, effectiveFrom }) => (
            <List.Item key={proposalId}>
              <TextLink href={`/proposals/${proposalId}`} underline="always">
                Proposal {proposalId}
              </TextLink>
              , from {formatDate(effectiveFrom)}: <span className="prose">{title}</span>
            </List.Item>
          ))}
        </List>
        {cumulativeMoves.length > 0 && (
          <Comparisons comparisons={cumulativeMoves.map((one) => ({ ...one, title: titleOf(one) }))} />
        )}
      </Section>
    )
  );
}
