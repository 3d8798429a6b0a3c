import { useQuery } from "@apollo/client/react";
import type { BasisDocument } from "@basisbook/calc";
import { Anchor, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { whenInWords, sectionName } from "@/figures/vocabulary";
import { graphql } from "@/generated";
import { Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { UrlTabs } from "@/layout/url-tabs";
import { grouped } from "@/rates/grid";
import { DataTable } from "@/tables/data-table";
import { subjectPath } from "@/versions/subject";
import { MadeBy } from "@/versions/timeline";
import type { Version } from "@/versions/version";
import { RateGrids } from "./rate-grids";

const RATES = graphql(`
  query BasisRates($key: String!, $number: Int!) {
    basis(key: $key) {
      version(number: $number) {
        document
        rates {
          settings {
            address
            section
            label
            value
          }
          grids {
            address
            section
            measure
            title
            segment
            unit
            rowAxis
            rows
            columnAxis
            columns
            values
          }
        }
        lastChanges {
          settings {
            address
            version
          }
          grids {
            address
            versions
          }
        }
      }
    }
  }
`);

/** The tab that shows each section, in order. Sections with no rates of their own share one. */
const TABS: Readonly<Record<keyof BasisDocument, string>> = {
  mortality: "mortality",
  interest: "interest",
  currentInterest: "currentInterest",
  lapse: "lapse",
  expenses: "expenses",
  morbidity: "morbidity",
  margins: "margins",
  derivedFrom: "method",
  method: "method",
  conventions: "method",
  pricing: "method",
  riskMargin: "method",
};

const tabOf = (section: string): string => TABS[section as keyof BasisDocument];

const ORDER = [...new Set(Object.values(TABS))];

/** Everything that one version says, by section, with the version that last changed each rate. */
export function BasisRates({
  version,
  versions,
}: {
  version: Version;
  versions: readonly Version[];
}): ReactNode {
  const query = useQuery(RATES, { variables: { key: version.key, number: version.number } });
  return (
    <Loaded query={query}>
      {({ basis }) => {
        if (!basis?.version) return null;
        const { document, rates, lastChanges } = basis.version;
        const lastChanged = (address: string): Version | undefined =>
          versions[(lastChanges.settings.find((each) => each.address === address)?.version ?? 0) - 1];
        const grids = rates.grids.map((grid) => ({
          ...grid,
          versions: lastChanges.grids.find(({ address }) => address === grid.address)?.versions ?? [],
        }));
        const tabs = ORDER.filter((tab) =>
          [...rates.settings, ...grids].some(({ section }) => tabOf(section) === tab),
        );
        return (
          <UrlTabs
            label="Sections"
            name="section"
            variant="pills"
            tabs={tabs.map((tab) => ({
              value: tab,
              label: tab === "method" ? "Method and margins" : sectionName(tab),
              content: (
                <>
                  {grouped(
                    grids.filter(({ section }) => section === tab),
                    ({ title }) => title,
                  ).map(([title, ofTitle]) => (
                    <RateGrids key={title} grids={ofTitle} versions={versions} />
                  ))}
                  <Section title="As written">
                    <DataTable
                      name={`${sectionName(tab)} settings`}
                      rows={rates.settings.filter(({ section }) => tabOf(section) === tab)}
                      sortable={false}
                      columns={[
                        { heading: "Setting", value: ({ label }) => label },
                        { heading: "Value", value: ({ value }) => value },
                        {
                          heading: "Last changed in",
                          value: ({ address }) => lastChanged(address)?.number,
                          render({ address }) {
                            const by = lastChanged(address);
                            return (
                              by && (
                                <Text size="xs" miw={by.proposal ? "18rem" : undefined}>
                                  v{by.number} <MadeBy version={by} brief />
                                </Text>
                              )
                            );
                          },
                        },
                      ]}
                    />
                    {(tab === "mortality" || tab === "morbidity") &&
                      document[tab]?.map(({ when }, index) => (
                        <Group key={index} gap="sm" mt={index > 0 ? "-0.75rem" : 0}>
                          <Text size="xs" c="dimmed">
                            The table of rule {index + 1} ({whenInWords(when)}), before its factors:
                          </Text>
                          {Object.entries({ csv: "CSV", xml: "XTbML" }).map(([extension, format]) => (
                            <Anchor
                              key={extension}
                              size="xs"
                              py={4}
                              download
                              aria-label={`Table of rule ${index + 1} as ${format}`}
                              href={`/exports${subjectPath(version)}/${version.number}/tables/${tab}/${index + 1}.${extension}`}
                            >
                              {format}
                            </Anchor>
                          ))}
                        </Group>
                      ))}
                  </Section>
                </>
              ),
            }))}
          />
        );
      }}
    </Loaded>
  );
}
