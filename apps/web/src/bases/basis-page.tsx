"use client";

import { useQuery } from "@apollo/client/react";
import { Alert, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate } from "@/figures/format";
import { graphql } from "@/generated";
import { TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { usePathName } from "@/layout/use-path-name";
import { useViewer } from "@/shell/viewer";
import { DriftAlerts } from "@/studies/drift-alerts";
import { subjectPath } from "@/versions/subject";
import { SubjectPage } from "@/versions/subject-page";
import { BasisRates } from "./basis-rates";
import { FinalRates } from "./final-rates";
import { Margins } from "./margins";
import { SubjectReviews } from "@/register/subject-reviews";
import { DataAddress } from "@/clients/client-lines";

const BASIS = graphql(`
  query Basis($key: String!, $papers: Boolean!) {
    basis(key: $key) {
      inForce {
        number
        document
      }
      derived {
        key
      }
      versions {
        ...Version
      }
      inventory @include(if: $papers) {
        owner
        products
        nextReviewOn
        overdue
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
        const { derivedFrom, margins } = basis?.inForce?.document ?? {};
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
                <Related
                  lead="It takes each section that it does not state from"
                  keys={derivedFrom ? [derivedFrom] : []}
                />
                <Related
                  lead="A change here also reaches what is derived from it:"
                  keys={basis?.derived.map((each) => each.key) ?? []}
                />
                <DriftAlerts basisKey={key} />
                {inventory?.overdue && (
                  <Alert color="yellow">
                    A periodic review is overdue: the first was due on {formatDate(inventory.nextReviewOn)}.
                  </Alert>
                )}
              </>
            }
            label="Rates"
            tabs={[
              !!(derivedFrom ?? margins) && {
                value: "margins",
                label: "Best estimate and margins",
                content: <Margins basis={key} />,
              },
              {
                value: "clients",
                label: "Excel, Python, R",
                content: <DataAddress folder="bases" subjectKey={key} />,
              },
              inventory
                ? {
                    value: "reviews",
                    label: "Periodic review",
                    content: <SubjectReviews subject={{ kind: "BASIS", key }} />,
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

function Related({ lead, keys }: { lead: string; keys: readonly string[] }): ReactNode {
  if (keys.length === 0) return null;
  return (
    <Text size="sm">
      {lead}{" "}
      {keys.map((key, index) => (
        <span key={key}>
          {index > 0 && ", "}
          <TextLink href={subjectPath({ kind: "BASIS", key })}>{key}</TextLink>
        </span>
      ))}
      .
    </Text>
  );
}
