import { useQuery } from "@apollo/client/react";
import { Button, Group, SegmentedControl, Text } from "@mantine/core";
import type { ComponentType, ReactNode } from "react";
import { Loaded } from "@/layout/states";
import { setUrlState, useUrlState } from "@/layout/use-url-state";
import { type Close, CLOSE_COHORTS, type CloseFigures, type CloseGroup } from "./close-query";
import { periodWords } from "./close-state";

/** The portfolio with its products, a product with its cohorts, or one cohort. */
export interface ViewProps {
  readonly whole: CloseGroup;
  readonly parts: readonly CloseGroup[];
  readonly period: string;
}

export function openGroup({ product, issueYear }: Pick<CloseGroup, "product" | "issueYear">): void {
  setUrlState({ product, year: issueYear === null ? null : String(issueYear) }, "step");
}

interface DrillDownProps {
  readonly close: Close;
  readonly runId: string;
  readonly figures: CloseFigures;
  readonly view: ComponentType<ViewProps>;
}

export function DrillDown({ close, runId, figures, view: View }: DrillDownProps): ReactNode {
  const [span, setSpan] = useUrlState("period", "own", "step");
  const [[code], [year]] = [useUrlState("product"), useUrlState("year")];
  const product = figures.products.find((one) => one.product === code);
  const variables = { id: close.id, runId, yearToDate: span === "year", product: code };
  const query = useQuery(CLOSE_COHORTS, { variables, skip: !product });
  const period = periodWords(figures);
  const up = (label: string, to: string | null): ReactNode => (
    <>
      <Button variant="subtle" size="compact-sm" onClick={() => openGroup({ product: to, issueYear: null })}>
        {label}
      </Button>
      <span aria-hidden>›</span>
    </>
  );
  return (
    <>
      <Group justify="space-between" gap="xs">
        <Group component="nav" aria-label="Drill-down" gap={4}>
          {product && up("All products", null)}
          {product && year && up(code, code)}
          <Text size="sm" fw={600}>
            {!product ? "All products" : year ? `Issued in ${year}` : code}
          </Text>
        </Group>
        {close.previous?.closingDate.slice(0, 4) === close.closingDate.slice(0, 4) && (
          <SegmentedControl
            aria-label="Period"
            size="xs"
            value={span}
            onChange={setSpan}
            data={[
              { value: "own", label: "This period" },
              { value: "year", label: "Year to date" },
            ]}
          />
        )}
      </Group>
      {product ? (
        <Loaded query={query}>
          {(data) => {
            const cohorts = data.close?.run?.figures?.cohorts ?? [];
            const cohort = cohorts.find(({ issueYear }) => String(issueYear) === year);
            return <View whole={cohort ?? product} parts={cohort ? [] : cohorts} period={period} />;
          }}
        </Loaded>
      ) : (
        <View whole={figures.total} parts={figures.products} period={period} />
      )}
    </>
  );
}
