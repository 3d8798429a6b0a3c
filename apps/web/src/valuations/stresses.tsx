import { Group, SimpleGrid, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { formatMoney, formatMoneyChange } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { NumberField } from "@/forms/fields";
import { FailureAlert, problemAt } from "@/forms/problems";
import { graphql } from "@/generated";
import type { StressValuationMutationVariables } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { useViewer } from "@/shell/viewer";
import { DataTable } from "@/tables/data-table";
import { booksOf, NAME_COLUMN, totalOf } from "./valuation-list";
import type { Valuation } from "./valuation-query";

const STRESS_VALUATION = graphql(`
  mutation StressValuation($id: ID!, $shock: ShockInput, $massLapse: Float) {
    stressValuation(id: $id, shock: $shock, massLapse: $massLapse) {
      id
    }
  }
`);

type Stress = Omit<StressValuationMutationVariables, "id">;
type Row = NonNullable<Valuation["portfolio"]["valuations"]>[number];

const USUAL: readonly Stress[] = [
  { shock: { mortality: 1.1 } },
  { shock: { mortality: 0.9 } },
  { shock: { interest: 0.01 } },
  { shock: { interest: -0.01 } },
  { shock: { lapse: 1.5 } },
  { shock: { lapse: 0.5 } },
  { massLapse: 0.4 },
];

export function Stresses({ valuation }: { valuation: Valuation }): ReactNode {
  const stresses = (valuation.portfolio.valuations ?? [])
    .filter(({ kind, base }) => kind === "STRESS" && base?.id === valuation.id)
    .toReversed();
  return (
    <>
      <Section title="Stresses" description="The change in each total, on the same policies and versions.">
        <DataTable<Row>
          name="Stresses"
          rows={stresses}
          empty="This valuation has not been stressed."
          note="After a mass lapse, the totals are of the policies that stay."
          columns={[
            { ...NAME_COLUMN, heading: "Stress" },
            ...booksOf([valuation]).map(([book, heading]) => ({
              heading,
              value(stress: Row) {
                const [before, after] = [totalOf(valuation, book), totalOf(stress, book)];
                return before == null || after == null ? null : after - before;
              },
              format: formatMoneyChange,
            })),
            {
              heading: "Cash values paid",
              value: ({ massLapse }) => massLapse?.cashValuesPaid,
              format: formatMoney,
            },
          ]}
        />
      </Section>
      <NewStress id={valuation.id} />
    </>
  );
}

const FIELDS = [
  { name: "mortality", label: "Mortality", description: "110 is a tenth heavier.", suffix: "% of basis" },
  { name: "interest", label: "Interest", description: "−1 is a point lower.", suffix: "points" },
  { name: "lapse", label: "Lapses", description: "50 is half as many.", suffix: "% of basis" },
  { name: "lapseShift", label: "Lapse shift", description: "Added to each rate.", suffix: "points" },
  { name: "massLapse", label: "Mass lapse", description: "Leave at once.", suffix: "%" },
] as const;

function NewStress({ id }: { id: string }): ReactNode {
  const [typed, setTyped] = useState<Partial<Record<(typeof FIELDS)[number]["name"], number>>>({});
  const { run, busy, failure } = useAction(STRESS_VALUATION);
  const forbidden = !useViewer().can("RUN_CALCULATIONS") && "Only an actuary or a reviewer can run a stress.";
  const blank = Object.values(typed).every((value) => value === undefined) && "Give at least one shock.";

  async function runUsual(): Promise<void> {
    for (const stress of USUAL) if (!(await run({ id, ...stress }))) return;
  }

  return (
    <Section title="Run a stress" description="The shocks that you give apply together, to every basis.">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          const { massLapse, ...shock } = typed;
          if (!forbidden && !blank) void run({ id, shock, massLapse });
        }}
      >
        <Stack gap="sm">
          <SimpleGrid cols={{ base: 2, md: 5 }} spacing="xs">
            {FIELDS.map(({ name, ...field }) => (
              <NumberField
                key={name}
                {...field}
                unit="percent"
                error={problemAt(failure?.problems, name) ?? problemAt(failure?.problems, `shock.${name}`)}
                value={typed[name]}
                onChange={(value) => setTyped({ ...typed, [name]: value })}
              />
            ))}
          </SimpleGrid>
          <FailureAlert failure={failure} />
          <Group gap="xs">
            <ActionButton type="submit" loading={busy} objection={forbidden || blank}>
              Run this stress
            </ActionButton>
            <ActionButton variant="default" objection={forbidden} onClick={runUsual}>
              Run the usual seven
            </ActionButton>
          </Group>
        </Stack>
      </form>
    </Section>
  );
}
