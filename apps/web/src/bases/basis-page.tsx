"use client";

import { useQuery } from "@apollo/client/react";
import { Alert } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate } from "@/figures/format";
import { graphql } from "@/generated";
import { Loaded } from "@/layout/states";
import { usePathName } from "@/layout/use-path-name";
import { useViewer } from "@/shell/viewer";
import { DriftAlerts } from "@/studies/drift-alerts";
import { SubjectPage } from "@/versions/subject-page";
import { BasisRates } from "./basis-rates";
import { FinalRates } from "./final-rates";
import { Reviews } from "./reviews";
import { DataAddress } from "@/clients/client-lines";

const BASIS = graphql(`
  query Basis($key: String!, $papers: Boolean!) {
    basis(key: $key) {
      inForce {
        number
      }
      versions {
        ...Version
      }
      inventory @include(if: $papers) {
        ...Inventory
      }
    }
  }
`);

export function BasisPage(): ReactNode {
  const key = usePathName("key");
  const query = useQuery(BASIS, { variables: { key, papers: useViewer().can("READ_WORKING_PAPERS") } });
  return (
    <Loaded query={query} keep>
      {({ basis }) => {
        const inventory = basis?.inventory;
        return (
          <SubjectPage
            subject={{ kind: "BASIS", key }}
            versioned={basis}
            description={
              inventory &&
              `Owned by ${inventory.owner} · used by ${inventory.products.join(", ") || "no product"}`
            }
            notice={
              <>
                <DriftAlerts basisKey={key} />
                {inventory?.overdue && (
                  <Alert color="yellow">
                    Its periodic review is overdue: it was due on {formatDate(inventory.nextReviewOn)}.
                  </Alert>
                )}
              </>
            }
            label="Rates"
            tabs={[
              {
                value: "clients",
                label: "Excel, Python, R",
                content: <DataAddress folder="bases" subjectKey={key} />,
              },
              inventory
                ? {
                    value: "reviews",
                    label: "Periodic review",
                    content: (
                      <Reviews
                        subject={{ kind: "BASIS", key }}
                        usedBy={inventory.products.join(", ") || "No product"}
                        version={basis.inForce?.number}
                        inventory={inventory}
                      />
                    ),
                  }
                : false,
            ]}
          >
            {(version) =>
              version && (
                <>
                  <FinalRates version={version} />
                  <BasisRates version={version} versions={basis?.versions ?? []} />
                </>
              )
            }
          </SubjectPage>
        );
      }}
    </Loaded>
  );
}
