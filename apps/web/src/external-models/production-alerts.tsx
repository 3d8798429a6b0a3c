import { useQuery } from "@apollo/client/react";
import { Alert, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { counted, formatDateTime } from "@/figures/format";
import { graphql } from "@/generated";
import { Section, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { subjectPath } from "@/versions/subject";
import { against, Unseen } from "./reconciliations";

const IN_PRODUCTION = graphql(`
  query InProduction {
    externalModels {
      key
      unseenInProduction {
        kind
        key
        number
      }
      lastReconciliation {
        ...ModelReconciliation
        files {
          path
          differences(limit: 1) {
            message
          }
        }
      }
    }
  }
`);

/** For the home page: any mismatch, and what is approved but not yet seen in production. */
export function InProduction(): ReactNode {
  const query = useQuery(IN_PRODUCTION);
  if (!query.data?.externalModels.length && !query.error) return null;
  return (
    <Section title="In production" description="What each model last ran, against what is approved.">
      <Loaded query={query}>
        {({ externalModels }) =>
          externalModels.map(({ key, unseenInProduction: unseen, lastReconciliation: last }) => {
            const model = (
              <TextLink
                href={`${subjectPath({ kind: "EXTERNAL_MODEL", key })}?tab=production`}
                underline="always"
              >
                Model {key}
              </TextLink>
            );
            const first = last?.files.find(({ differences }) => differences.length > 0);
            return (
              <div key={key}>
                {last && first && (
                  <Alert color="red" mb="xs">
                    {model} ran files that differ from {against(last)}:{" "}
                    {counted(last.differenceCount, "difference")}, found {formatDateTime(last.reconciledAt)}.{" "}
                    {first.path}: {first.differences[0]!.message}
                  </Alert>
                )}
                {unseen.length > 0 ? (
                  <Text size="sm">
                    {model}, approved and not yet seen in production: <Unseen versions={unseen} />.
                  </Text>
                ) : (
                  last?.matches && (
                    <Text size="sm">
                      {model} matched {against(last)} when last checked, {formatDateTime(last.reconciledAt)}.
                    </Text>
                  )
                )}
              </div>
            );
          })
        }
      </Loaded>
    </Section>
  );
}
