import { useQuery } from "@apollo/client/react";
import { Badge, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate, formatDateTime, today } from "@/figures/format";
import { DateField } from "@/forms/date-field";
import { graphql } from "@/generated";
import { Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { DataTable } from "@/tables/data-table";
import { VERSION_COLUMNS } from "@/tables/version-columns";

const IN_FORCE = graphql(`
  query InForceOnBothClocks($asOf: Date!, $knownAt: DateTime) {
    then: versionsInForce(asOf: $asOf, knownAt: $knownAt) {
      ...VersionRow
    }
    now: versionsInForce(asOf: $asOf) {
      kind
      key
      number
    }
  }
`);

export function InForce(): ReactNode {
  const [asOf, setAsOf] = useUrlState("asOf", today());
  const [knownAt, setKnownAt] = useUrlState("knownAt");
  const query = useQuery(IN_FORCE, { variables: { asOf, knownAt: knownAt || null } });

  return (
    <Section
      title="What was in force"
      description="A version has two clocks: the date from which it applies, and the time at which it was approved. For a time in the past, the answer never changes."
    >
      <Group gap="xs" align="flex-end">
        <DateField size="xs" label="In force on" value={asOf} onChange={(date) => setAsOf(date ?? null)} />
        <DateField
          size="xs"
          type="datetime-local"
          label="As known at (UTC; empty is now)"
          value={knownAt.slice(0, 16)}
          onChange={(time) => setKnownAt(time ? `${time}:00Z` : null)}
        />
      </Group>
      <Loaded query={query}>
        {({ then, now }) => {
          const knownNow = (version: (typeof then)[number]): number | undefined =>
            now.find(({ kind, key }) => kind === version.kind && key === version.key)?.number;
          const when = `on ${formatDate(asOf)}, as known ${knownAt ? `at ${formatDateTime(knownAt)}` : "now"}`;
          return (
            <DataTable
              name="Versions in force"
              rows={then}
              empty={`Nothing was in force ${when}.`}
              note={`In force ${when}.`}
              columns={
                knownAt
                  ? VERSION_COLUMNS.concat({
                      heading: "As known now",
                      value: knownNow,
                      render: (version) =>
                        knownNow(version) === version.number ? (
                          "The same"
                        ) : (
                          <Badge color="yellow" miw="max-content">
                            Version {knownNow(version)}
                          </Badge>
                        ),
                    })
                  : VERSION_COLUMNS
              }
            />
          );
        }}
      </Loaded>
    </Section>
  );
}
