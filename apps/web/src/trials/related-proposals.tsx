import { useQuery } from "@apollo/client/react";
import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate } from "@/figures/format";
import { sectionName } from "@/figures/vocabulary";
import { graphql } from "@/generated";
import type { RelatedProposalsQuery } from "@/generated/graphql";
import { Section, TextLink } from "@/layout/page";
import { subjectName } from "@/versions/subject";
import { MeasureTogether } from "./measure-together";

const RELATED = graphql(`
  query RelatedProposals($id: ID!) {
    proposal(id: $id) {
      overlaps {
        proposal {
          id
          title
        }
        subjects {
          kind
          key
          sections
        }
      }
      combinedImpacts {
        id
        createdAt
        proposals {
          proposalId
        }
      }
    }
  }
`);

type Shared = NonNullable<RelatedProposalsQuery["proposal"]>["overlaps"][number]["subjects"][number];

const NAMED = 3;

function sharedWords({ kind, key, sections }: Shared): string {
  const name = kind ? subjectName({ kind, key }) : `Portfolio ${key}`;
  if (!sections) return name;
  return `${name}: ${sections.length > 0 ? sections.map(sectionName).join(", ") : "other sections"}`;
}

/** The other open proposals that touch the same things, and the combined impacts that this one is in. */
export function RelatedProposals({ id }: { id: string }): ReactNode {
  const { overlaps = [], combinedImpacts = [] } =
    useQuery(RELATED, { variables: { id } }).data?.proposal ?? {};
  if (overlaps.length + combinedImpacts.length === 0) return null;
  return (
    <Section
      title="Related proposals"
      description={overlaps.length > 0 && "These are open too, and touch the same things."}
    >
      {overlaps.map(({ proposal, subjects }) => (
        <div key={proposal.id} className="prose">
          <TextLink href={`/proposals/${proposal.id}`} size="sm">
            #{proposal.id} {proposal.title}
          </TextLink>
          <Text size="xs" c="dimmed">
            {subjects.slice(0, NAMED).map(sharedWords).join("; ")}
            {subjects.length > NAMED && `; and ${subjects.length - NAMED} more`}
          </Text>
        </div>
      ))}
      {overlaps.length > 0 && <MeasureTogether ids={[id, ...overlaps.map(({ proposal }) => proposal.id)]} />}
      {combinedImpacts.map((impact) => (
        <TextLink key={impact.id} href={`/combined-impacts/${impact.id}`} size="sm">
          Measured with{" "}
          {impact.proposals
            .flatMap(({ proposalId }) => (proposalId === id ? [] : `#${proposalId}`))
            .join(", ")}{" "}
          on {formatDate(impact.createdAt)}
        </TextLink>
      ))}
    </Section>
  );
}
