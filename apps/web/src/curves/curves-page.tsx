"use client";

import { useQuery } from "@apollo/client/react";
import { Paper } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { graphql } from "@/generated";
import type { CurvesQuery } from "@/generated/graphql";
import { Page, TextLink } from "@/layout/page";
import { Empty, Loaded } from "@/layout/states";
import { useViewer } from "@/shell/viewer";
import { type Column, DataTable } from "@/tables/data-table";
import { subjectPath } from "@/versions/subject";

const CURVES = graphql(`
  query Curves {
    curves {
      key
      usedBy
      inForce {
        effectiveFrom
        source
      }
    }
  }
`);

const COLUMNS: Column<CurvesQuery["curves"][number]>[] = [
  {
    heading: "Curve",
    value: ({ key }) => key,
    render: ({ key }) => (
      <TextLink href={subjectPath({ kind: "CURVE", key })} fw={600}>
        {key}
      </TextLink>
    ),
  },
  {
    heading: "Last observed on",
    value: ({ inForce }) => inForce?.effectiveFrom,
    render: ({ inForce }) => (inForce ? formatDate(inForce.effectiveFrom) : "Retired"),
  },
  { heading: "Source", value: ({ inForce }) => inForce && (inForce.source ?? "Typed in") },
  { heading: "Used by", value: ({ usedBy }) => usedBy.join(", ") || "No basis" },
];

export function CurvesPage(): ReactNode {
  const { can } = useViewer();
  const query = useQuery(CURVES);
  return (
    <Page
      title="Curves"
      description="Interest rates as they were observed on each date. A valuation takes the curve of its own date."
      actions={can("PROPOSE") && <ActionButton href="/load-curve">Load a curve</ActionButton>}
    >
      <Loaded query={query}>
        {({ curves }) =>
          curves.length === 0 ? (
            <Empty title="No curve has been approved yet">
              Load one, and name it in a basis for its current interest. After that, each quarter&apos;s curve
              is one file and one reviewer.
            </Empty>
          ) : (
            <Paper withBorder p="md">
              <DataTable name="Curves" rows={curves} columns={COLUMNS} />
            </Paper>
          )
        }
      </Loaded>
    </Page>
  );
}
