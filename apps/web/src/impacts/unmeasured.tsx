import type { ReactNode } from "react";
import { formatPercent } from "@/figures/format";
import { graphql } from "@/generated";
import type { UnmeasuredFragment as Unmeasured } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { DataTable } from "@/tables/data-table";
import { subjectName } from "@/versions/subject";
import { capitalised } from "./figure-rows";

graphql(`
  fragment Unmeasured on UnmeasuredChange {
    kind
    key
    what
    size
    material
  }
`);

interface Props {
  readonly unmeasured: readonly Unmeasured[];
}

export function UnmeasuredTable({ unmeasured }: Props): ReactNode {
  return (
    unmeasured.length > 0 && (
      <DataTable
        name="Changes that are not measured"
        rows={unmeasured}
        sortable={false}
        pageSize={10}
        columns={[
          { heading: "In", value: subjectName },
          {
            heading: "Not measured",
            value: ({ what }) => capitalised(what),
            render: ({ what }) => (
              <div style={{ whiteSpace: "normal", minWidth: "14rem" }}>{capitalised(what)}</div>
            ),
          },
          { heading: "Largest move", value: ({ size }) => size, format: formatPercent },
          { heading: "Material", value: ({ material }) => (material ? "Yes" : "No") },
        ]}
      />
    )
  );
}

export function NotMeasured({ unmeasured }: Props): ReactNode {
  return (
    unmeasured.length > 0 && (
      <Section
        title="Not measured"
        description="No measured policy uses these rates, so the figures do not show their effect. Each is material if it changes by the premium threshold or more."
      >
        <UnmeasuredTable unmeasured={unmeasured} />
      </Section>
    )
  );
}
