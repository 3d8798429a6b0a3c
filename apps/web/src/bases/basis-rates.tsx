import { useQuery } from "@apollo/client/react";
import type { BasisDocument } from "@basisbook/calc";
import { Alert, Anchor, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { whenInWords, sectionName } from "@/figures/vocabulary";
import { graphql } from "@/generated";
import type { VersionRatesFragment } from "@/generated/graphql";
import { Section, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { UrlTabs } from "@/layout/url-tabs";
import { grouped } from "@/rates/grid";
import { useViewer } from "@/shell/viewer";
import { DataTable } from "@/tables/data-table";
import { versionPath } from "@/tables/version-columns";
import { subjectPath } from "@/versions/subject";
import { MadeBy } from "@/versions/timeline";
import type { Version } from "@/versions/version";
import { RateGrids } from "./rate-grids";

graphql(`
  fragment VersionRates on BasisVersion {
    kind
    key
    number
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
`);

const RATES = graphql(`
  query BasisRates($key: String!, $number: Int!) {
    basis(key: $key) {
      version(number: $number) {
        ...VersionRates
        parent {
          ...VersionRates
        }
      }
    }
  }
`);

const VERSIONS = graphql(`
  query ParentVersions($key: String!, $papers: Boolean!) {
    basis(key: $key) {
      versions {
        ...Version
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

type Shows = (item: { readonly section: string }) => boolean;

const hasAny = ({ rates }: VersionRatesFragment, shows: Shows): boolean =>
  rates.settings.some(shows) || rates.grids.some(shows);

/** Everything that one version says or inherits, by section, with the version that last changed each rate. */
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
        const { parent, ...own } = basis.version;
        const tabs = ORDER.map((tab) => {
          const stated: Shows = ({ section }) => tabOf(section) === tab;
          const left: Shows = (item) =>
            stated(item) && item.section !== "margins" && !(item.section in own.document);
          const [states, inherits] = [hasAny(own, stated), !!parent && hasAny(parent, left)];
          const label = tab === "method" ? "Method and pricing" : sectionName(tab);
          const content = (
            <>
              {states && <SectionRates tab={tab} shows={stated} version={own} versions={versions} />}
              {parent && inherits && <InheritedRates tab={tab} shows={left} version={parent} />}
            </>
          );
          return (
            (states || inherits) && { value: tab, label: states ? label : `${label} (inherited)`, content }
          );
        });
        return <UrlTabs label="Sections" name="section" variant="pills" tabs={tabs} />;
      }}
    </Loaded>
  );
}

interface SectionRatesProps {
  readonly tab: string;
  readonly shows: Shows;
  readonly version: VersionRatesFragment;
  readonly versions: readonly Version[];
  readonly inherited?: boolean;
}

function InheritedRates(props: Omit<SectionRatesProps, "versions">): ReactNode {
  const { key, number } = props.version;
  const query = useQuery(VERSIONS, { variables: { key, papers: useViewer().can("READ_WORKING_PAPERS") } });
  return (
    <>
      <Alert color="blue" role="note">
        What follows is inherited from{" "}
        <TextLink href={versionPath(props.version)} underline="always">
          version {number} of {key}
        </TextLink>
        , which is in force today. It is shown before any margins.
      </Alert>
      <Loaded query={query}>
        {({ basis }) => <SectionRates {...props} inherited versions={basis?.versions ?? []} />}
      </Loaded>
    </>
  );
}

function SectionRates({ tab, shows, version, versions, inherited }: SectionRatesProps): ReactNode {
  const { document, rates, lastChanges } = version;
  const lastChanged = (address: string): Version | undefined =>
    versions[(lastChanges.settings.find((each) => each.address === address)?.version ?? 0) - 1];
  const grids = rates.grids.filter(shows).map((grid) => ({
    ...grid,
    versions: lastChanges.grids.find(({ address }) => address === grid.address)?.versions ?? [],
  }));
  return (
    <>
      {grouped(grids, ({ title }) => title).map(([title, ofTitle]) => (
        <RateGrids key={title} grids={ofTitle} versions={versions} />
      ))}
      <Section title={inherited ? `As written in ${version.key}` : "As written"}>
        <DataTable
          name={`${sectionName(tab)} settings${inherited ? ", inherited" : ""}`}
          rows={rates.settings.filter(shows)}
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
  );
}
