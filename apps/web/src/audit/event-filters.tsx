import { useQuery } from "@apollo/client/react";
import { Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { sentenceCase } from "@/figures/format";
import { useFilters } from "@/forms/address-filters";
import { DateField } from "@/forms/date-field";
import { ChoiceField } from "@/forms/fields";
import { graphql } from "@/generated";
import { KeyFilter } from "@/versions/key-filter";
import { useViewer } from "@/shell/viewer";

const CHOICES = graphql(`
  query EventFilterChoices {
    auditActions
    auditActorNames
  }
`);

const FILTERS = ["actorName", "key", "action", "from", "to", "proposalId", "subjectId"] as const;
type Filter = Partial<Record<(typeof FILTERS)[number], string>>;

/** The address names each filter as the API and the downloads do. */
export function useEventFilter(): Filter {
  return useFilters(FILTERS).filter;
}

export const actionInWords = (action: string): string =>
  sentenceCase(action.replace(".", " ")).replace(/^Sign in/, "Sign-in");

export function EventFilters(): ReactNode {
  const { filter, field, clearButton } = useFilters(FILTERS);
  const withKeys = useViewer().can("READ_APPROVED_FIGURES");
  const { data } = useQuery(CHOICES);
  return (
    <Group gap="xs" align="flex-end">
      <ChoiceField
        {...field("actorName")}
        label="Person"
        none="Anyone"
        choices={data?.auditActorNames.map((name) => [name, name] as const) ?? []}
      />
      {withKeys && <KeyFilter {...field("key")} />}
      <ChoiceField
        {...field("action")}
        label="Action"
        none="Any"
        choices={data?.auditActions.map((action) => [action, actionInWords(action)] as const) ?? []}
      />
      <DateField {...field("from")} label="From" />
      <DateField {...field("to")} label="To" />
      {(filter.proposalId || filter.subjectId) && (
        <Text size="xs" pb={6}>
          Only the events of one {filter.proposalId ? "proposal" : "subject"}.
        </Text>
      )}
      {clearButton}
    </Group>
  );
}
