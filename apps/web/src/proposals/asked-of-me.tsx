import { useQuery } from "@apollo/client/react";
import { Badge, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate } from "@/figures/format";
import { graphql } from "@/generated";
import { Section, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";

const ASKED = graphql(`
  query ReviewsAskedOfMe {
    reviewsAskedOfMe {
      id
      group
      dueOn
      overdue
      note
      askedByName
      proposal {
        id
        title
      }
    }
  }
`);

/** For the home page. It is left out while nothing is asked. */
export function AskedOfMe(): ReactNode {
  const query = useQuery(ASKED);
  if (!query.error && !query.data?.reviewsAskedOfMe.length) return null;
  return (
    <Section title="You are asked to review">
      <Loaded query={query}>
        {({ reviewsAskedOfMe }) =>
          reviewsAskedOfMe.map(({ id, group, dueOn, overdue, note, askedByName, proposal }) => (
            <div key={id} className="prose">
              <Group gap="xs">
                <TextLink href={`/proposals/${proposal.id}`} size="sm" fw={600}>
                  {proposal.title}
                </TextLink>
                <Badge color={overdue ? "red" : "gray"}>
                  {overdue ? "Was due" : "Due"} {formatDate(dueOn)}
                </Badge>
              </Group>
              <Text size="xs" c="dimmed" lineClamp={3}>
                {askedByName} asked {group ?? "you"}
                {note ? `: ${note}` : "."}
              </Text>
            </div>
          ))
        }
      </Loaded>
    </Section>
  );
}
