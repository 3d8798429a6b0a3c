import { Group, NativeSelect, SegmentedControl, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatCents, formatMoney, formatPercentChange, relativeChange } from "@/figures/format";
import { SEXES } from "@/figures/vocabulary";
import { graphql } from "@/generated";
import type { RateCardChangeFragment as Change } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { useUrlState } from "@/layout/use-url-state";
import { grouped } from "@/rates/grid";
import { DataTable } from "@/tables/data-table";

graphql(`
  fragment RateCardChange on RateCardChange {
    product
    issueYear
    issueAge
    sex
    riskClass
    termYears
    attributes
    sumAssured
    statutory {
      before
      after
    }
    gaap {
      before
      after
    }
    gross {
      before
      after
    }
  }
`);

const PREMIUMS = { gross: "Gross", statutory: "Statutory net", gaap: "GAAP net" } as const;
type Premium = keyof typeof PREMIUMS;

const moveOf = (change: Change, premium: Premium): number | null =>
  relativeChange(change[premium].before, change[premium].after);

const moved = (change: Change, premium: Premium): boolean => change[premium].before !== change[premium].after;

/** The largest move, up or down, in each product's premiums. */
export function RateCardSummary({ changes }: { changes: readonly Change[] }): ReactNode {
  const premiums = (Object.keys(PREMIUMS) as Premium[]).filter((premium) =>
    changes.some((change) => moveOf(change, premium)),
  );
  const largest = (ofProduct: readonly Change[], premium: Premium): number | null =>
    ofProduct
      .map((change) => moveOf(change, premium))
      .reduce((most, move) => (most === null || Math.abs(move ?? 0) > Math.abs(most) ? move : most), null);
  const products = grouped(changes, ({ product }) => product).filter(([, each]) =>
    premiums.some((premium) => largest(each, premium)),
  );
  const hasNew = changes.some(({ gross }) => gross.before === null && gross.after !== null);
  return (
    <DataTable
      name="Largest moves in premiums"
      rows={products}
      sortable={false}
      empty={`No existing rate-card premium moves.${hasNew ? " The new ones are listed with the impact." : ""}`}
      note="The largest move in each product's rate card."
      columns={[
        { heading: "Product", value: ([product]) => product },
        ...premiums.map((premium) => ({
          heading: PREMIUMS[premium],
          value: ([, each]: (typeof products)[number]) => largest(each, premium),
          format: formatPercentChange,
        })),
      ]}
    />
  );
}

export function RateCardEffect({ changes }: { changes: readonly Change[] }): ReactNode {
  const [product, setProduct] = useUrlState("card");
  const [chosen, choose] = useUrlState("premium");
  const premiums = Object.keys(PREMIUMS) as Premium[];
  const premium =
    premiums.find((each) => each === chosen) ??
    premiums.find((each) => changes.some((change) => moved(change, each))) ??
    "gross";
  const products = [...new Set(changes.map((change) => change.product))];
  const rows = changes
    .filter((change) => !products.includes(product) || change.product === product)
    .toSorted((a, b) => Math.abs(moveOf(b, premium) ?? 0) - Math.abs(moveOf(a, premium) ?? 0));
  if (changes.length === 0) {
    return (
      <Section title="Rate card">
        <Text size="sm" c="dimmed">
          This change reaches no product's premiums.
        </Text>
      </Section>
    );
  }
  return (
    <Section
      title="Rate card"
      description={`Yearly premiums of standard policies issued in ${changes[0]?.issueYear}, largest move first.`}
    >
      <Group gap="xs">
        <SegmentedControl
          size="xs"
          aria-label="Premium"
          data={premiums.map((value) => ({ value, label: PREMIUMS[value] }))}
          value={premium}
          onChange={choose}
        />
        <NativeSelect
          size="xs"
          aria-label="Product on the rate card"
          data={[{ value: "", label: "All products" }, ...products]}
          value={product}
          onChange={({ target }) => setProduct(target.value)}
        />
      </Group>
      <DataTable
        name={`${PREMIUMS[premium]} premiums, before and after`}
        rows={rows}
        maxHeight={340}
        pageSize={50}
        columns={[
          { heading: "Product", value: (row) => row.product },
          {
            heading: "Life",
            value: ({ sex, riskClass, attributes }) =>
              [
                sex && SEXES[sex],
                riskClass,
                ...Object.entries(attributes ?? {}).map((pair) => pair.join(" ")),
              ]
                .filter(Boolean)
                .join(", ") || "Any",
          },
          { heading: "Age", value: ({ issueAge }) => issueAge, format: String },
          {
            heading: "Term",
            unit: "or level period",
            value: ({ termYears }) => termYears ?? "Life",
            format: String,
          },
          {
            heading: "Sum assured",
            unit: "face amount",
            value: ({ sumAssured }) => sumAssured,
            format: formatMoney,
          },
          { heading: "Before", value: (row) => row[premium].before, format: formatCents },
          { heading: "After", value: (row) => row[premium].after, format: formatCents },
          { heading: "Change", value: (row) => moveOf(row, premium), format: formatPercentChange },
        ]}
      />
    </Section>
  );
}
