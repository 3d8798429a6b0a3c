import { useQuery } from "@apollo/client/react";
import { Button, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { sentenceCase } from "@/figures/format";
import { DateField } from "@/forms/date-field";
import { ChoiceField } from "@/forms/fields";
import { graphql } from "@/generated";
import { setUrlState, useAddress } from "@/layout/use-url-state";
import { useViewer } from "@/shell/viewer";

const CHOICES = graphql(`
  query EventFilterChoices($withKeys: Boolean!) {
    auditActions
    auditActorNames
    bases @include(if: $withKeys) {
      key
    }
    products @include(if: $withKeys) {
      code
    }
  }
`);

const FILTERS = ["actorName", "key", "action", "from", "to", "proposalId", "subjectId"] as const;
type Filter = Partial<Record<(typeof FILTERS)[number], string>>;

/** The address names each filter as the API and the downloads do. */
export function useEventFilter(): Filter {
  const address = useAddress();
  return Object.fromEntries(
    [...address].filter(([name, value]) => value && FILTERS.some((each) => each === name)),
  );
}

export const actionInWords = (action: string): string =>
  sentenceCase(action.replace(".", " ")).replace(/^Sign in/, "Sign-in");

export function EventFilters(): ReactNode {
  const filter = useEventFilter();
  const withKeys = useViewer().can("READ_APPROVED_FIGURES");
  const { data } = useQuery(CHOICES, { variables: { withKeys } });
  const field = (
    name: keyof Filter,
  ): { size: "xs"; value: string | undefined; onChange: (value?: string) => void } => ({
    size: "xs",
    value: filter[name],
    onChange: (value) => setUrlState({ [name]: value ?? null, after: null }),
  });
  const keys = [
    ...(data?.bases ?? []).map(({ key }) => key),
    ...(data?.products ?? []).map(({ code }) => code),
  ];

  return (
    <Group gap="xs" align="flex-end">
      <ChoiceField
        {...field("actorName")}
        label="Person"
        none="Anyone"
        choices={data?.auditActorNames.map((name) => [name, name] as const) ?? []}
      />
      {withKeys && (
        <ChoiceField
          {...field("key")}
          label="Basis or product"
          none="Any"
          choices={[...new Set(keys)].map((key) => [key, key])}
        />
      )}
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
      {Object.keys(filter).length > 0 && (
        <Button
          variant="subtle"
          size="xs"
          onClick={() => setUrlState(Object.fromEntries([...FILTERS, "after"].map((name) => [name, null])))}
        >
          Clear the filters
        </Button>
      )}
    </Group>
  );
}
