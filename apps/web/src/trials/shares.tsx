import { type ReactNode, useState } from "react";
import { type Book, BOOKS } from "@/figures/books";
import { formatMoney, formatMoneyChange, formatPercentChange, relativeChange } from "@/figures/format";
import { Stat } from "@/figures/stat";
import { ChoiceField } from "@/forms/fields";
import type { CombinedImpactQuery } from "@/generated/graphql";
import { Section, TextLink } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";
import { type Column, DataTable } from "@/tables/data-table";

type Combined = NonNullable<CombinedImpactQuery["combinedImpact"]>;
type Figure = Combined["figures"][number];

interface Row {
  readonly name: string;
  readonly proposalId?: string;
  move(figure: Figure): number | null;
}

const bookOf = ({ figure }: Figure): string => BOOKS[figure as Book];
const whole = ({ before, after }: Figure): number => after! - before!;

export function CombinedTotals({ impact: { figures, unmeasured } }: { impact: Combined }): ReactNode {
  return (
    <SideBySide width="10.5rem" gap="0.5rem">
      {figures
        .filter(({ scope }) => !scope.product)
        .map((figure) => {
          const [moves, share] = [whole(figure) !== 0, relativeChange(figure.before, figure.after)];
          const unmoved = unmeasured.length > 0 ? "None measured" : "No change";
          return (
            <Stat
              key={figure.figure}
              label={bookOf(figure)}
              money={moves}
              value={moves ? formatMoneyChange(whole(figure)) : unmoved}
            >
              {moves && share !== null && `${formatPercentChange(share)}, `}
              {moves ? "to" : "at"} {formatMoney(figure.after!)}
            </Stat>
          );
        })}
    </SideBySide>
  );
}

/** Each proposal's share of each book's move, and how that was made from what it does alone. */
export function Shares({ impact: { figures, proposals } }: { impact: Combined }): ReactNode {
  const [product, setProduct] = useState<string | null>(null);
  const products = [...new Set(figures.flatMap(({ scope }) => scope.product ?? []))];
  const columns: Column<Row>[] = [
    {
      heading: "Proposal",
      value: ({ name }) => name,
      render: ({ name, proposalId }) => (
        <div className="prose" style={{ minWidth: "12rem" }}>
          {proposalId ? <TextLink href={`/proposals/${proposalId}`}>{name}</TextLink> : name}
        </div>
      ),
    },
    ...figures
      .filter(({ scope }) => (scope.product ?? null) === product)
      .map((figure): Column<Row> => ({
        heading: bookOf(figure),
        unit: figure.note ?? "change",
        value: ({ move }) => move(figure) ?? "Not measured",
        format: formatMoneyChange,
      })),
  ];
  const rowsOf = (part: "amount" | "alone"): Row[] =>
    proposals.map(({ proposalId, title }, at) => ({
      proposalId,
      name: `#${proposalId} ${title}`,
      move: ({ shares }) => shares[at]![part] ?? null,
    }));
  const table = { columns, sortable: false, total: { name: "Together", move: whole } };
  return (
    <>
      <Section
        title="Shares"
        description="What each proposal does alone, plus its part of the interaction. A larger move takes a larger part. The shares add up to the whole, and do not depend on the order of approval."
        actions={
          products.length > 1 && (
            <ChoiceField
              size="xs"
              label="Product"
              none="All"
              choices={products.map((code) => [code, code])}
              value={product}
              onChange={(chosen) => setProduct(chosen ?? null)}
            />
          )
        }
      >
        <DataTable {...table} name="Each proposal's share" rows={rowsOf("amount")} />
      </Section>
      <Section
        title="Each alone"
        description="What each would do if it were the only one approved. The interaction is what they do together, less these."
      >
        <DataTable
          {...table}
          name="Each proposal alone"
          rows={[...rowsOf("alone"), { name: "Interaction", move: ({ interaction }) => interaction ?? null }]}
        />
      </Section>
    </>
  );
}
