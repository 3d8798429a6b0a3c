import { useQuery } from "@apollo/client/react";
import { Alert } from "@mantine/core";
import { IconTrendingDown, IconTrendingUp } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { graphql } from "@/generated";
import { TextLink } from "@/layout/page";
import { useViewer } from "@/shell/viewer";
import { CLAIMS, formatInterval, formatRatio } from "./experience";

const DRIFT = graphql(`
  query Drift {
    bases {
      key
      inventory {
        drift {
          basisKey
          basisVersion
          study {
            id
            title
            decrement
          }
          total {
            ...ExperienceFields
          }
        }
      }
    }
  }
`);

/** A flag for each basis, or for this one, whose latest study puts 100% outside the interval. */
export function DriftAlerts({ basisKey }: { basisKey?: string }): ReactNode {
  const { can } = useViewer();
  const { data, error } = useQuery(DRIFT, { skip: !can("READ_WORKING_PAPERS") });
  // No flag must not be mistaken for no drift.
  if (error) return <Alert color="gray">The bases could not be checked against their studies.</Alert>;
  const bases = data?.bases.filter(({ key }) => basisKey === undefined || key === basisKey) ?? [];
  return bases
    .flatMap(({ inventory }) => inventory?.drift ?? [])
    .map(({ study, total, ...drift }) => {
      const above = total.claims > total.expectedClaims;
      const Icon = above ? IconTrendingUp : IconTrendingDown;
      return (
        <Alert
          key={study.id}
          color="yellow"
          role="status"
          py="xs"
          icon={<Icon aria-hidden />}
          title={`Drift: ${CLAIMS[study.decrement].toLowerCase()} are ${above ? "above" : "below"} basis ${drift.basisKey}`}
        >
          <TextLink href={`/studies/${study.id}`} underline="always">
            {study.title}
          </TextLink>{" "}
          puts A/E on version {drift.basisVersion} at {formatRatio(total.actualToExpected)}, with a 95%
          interval of {formatInterval(total)}.
        </Alert>
      );
    });
}
