"use client";

import { useQuery } from "@apollo/client/react";
import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { PURPOSES } from "@/figures/books";
import { KINDS, methodInWords } from "@/figures/vocabulary";
import { ActionButton } from "@/forms/action-button";
import { choicesOf } from "@/forms/fields";
import { graphql } from "@/generated";
import type { BasesQuery } from "@/generated/graphql";
import { Page, Section, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { ApprovalPolicyFacts } from "@/products/approval-policy-page";
import { useViewer } from "@/shell/viewer";
import { DriftAlerts } from "@/studies/drift-alerts";
import { IN_FORCE } from "@/versions/in-force-column";
import { type Column, DataTable } from "@/tables/data-table";
import { proposePath, type Subject, subjectPath } from "@/versions/subject";

const BASES = graphql(`
  query Bases($papers: Boolean!) {
    bases {
      key
      retirement {
        effectiveFrom
      }
      inForce {
        number
        effectiveFrom
        document
      }
      latest {
        document
      }
      inventory @include(if: $papers) {
        products
      }
    }
    products {
      code
      retirement {
        effectiveFrom
      }
      inForce {
        number
        effectiveFrom
        document
      }
      latest {
        document
      }
    }
    approvalPolicy {
      document
    }
  }
`);

type Basis = BasesQuery["bases"][number];
type Product = BasesQuery["products"][number];

const link = (subject: Subject, fw?: number): ReactNode => (
  <TextLink href={subjectPath(subject)} fw={fw}>
    {subject.key}
  </TextLink>
);

const USED_BY: Column<Basis> = {
  heading: "Used by",
  value: ({ inventory }) => inventory?.products.join(", ") || "No product",
};

export function BasesPage(): ReactNode {
  const { can } = useViewer();
  const papers = can("READ_WORKING_PAPERS");
  const query = useQuery(BASES, { variables: { papers } });
  const documentOf = <Document,>(row: {
    inForce: { document: Document } | null;
    latest: { document: Document } | null;
  }): Document => (row.inForce ?? row.latest)!.document;
  const create = (kind: "BASIS" | "PRODUCT"): ReactNode =>
    can("PROPOSE") && (
      <ActionButton variant="default" size="xs" href={proposePath({ kind, key: "" })}>
        New {kind.toLowerCase()}
      </ActionButton>
    );
  return (
    <Page title="Bases and products" description="Everything here changes only by an approved proposal.">
      <Loaded query={query}>
        {({ bases, products, approvalPolicy }) => (
          <>
            <Section
              title="Bases"
              description={
                papers && (
                  <>
                    Owners and review dates are in the{" "}
                    <TextLink href="/register" underline="always">
                      register
                    </TextLink>
                    .
                  </>
                )
              }
              actions={create("BASIS")}
            >
              <DriftAlerts />
              <DataTable<Basis>
                name="Bases"
                rows={bases}
                empty="No basis has been approved yet."
                columns={[
                  {
                    heading: "Basis",
                    value: ({ key }) => key,
                    render: (row) => (
                      <>
                        {link({ kind: "BASIS", key: row.key }, 600)}
                        <Text size="xs" c="dimmed">
                          {methodInWords(documentOf(row))}
                        </Text>
                      </>
                    ),
                  },
                  { heading: "Method", value: (row) => methodInWords(documentOf(row)), exportOnly: true },
                  IN_FORCE,
                  ...(papers ? [USED_BY] : []),
                ]}
              />
            </Section>
            <Section title="Products" actions={create("PRODUCT")}>
              <DataTable<Product>
                name="Products"
                rows={products}
                empty="No product has been approved yet."
                columns={[
                  {
                    heading: "Product",
                    value: ({ code }) => code,
                    render: ({ code }) => link({ kind: "PRODUCT", key: code }, 600),
                  },
                  { heading: "Kind", value: (row) => KINDS[documentOf(row).kind] },
                  IN_FORCE,
                  ...choicesOf(PURPOSES)
                    .filter(
                      ([use]) => use !== "solvency" || products.some((row) => documentOf(row).bases.solvency),
                    )
                    .map(([use, label]): Column<Product> => ({
                      heading: `${label} basis`,
                      value: (row) => documentOf(row).bases[use],
                      render(row) {
                        const { bases: used } = documentOf(row);
                        const key = use === "pricing" ? (used.pricing ?? used.gaap) : used[use];
                        return key ? link({ kind: "BASIS", key }) : "None";
                      },
                    })),
                ]}
              />
            </Section>
            <Section
              title="Approval policy"
              actions={
                <TextLink href="/approval-policy" size="sm">
                  The policy and its history
                </TextLink>
              }
            >
              <ApprovalPolicyFacts policy={approvalPolicy.document} />
            </Section>
          </>
        )}
      </Loaded>
    </Page>
  );
}
