import { useQuery } from "@apollo/client/react";
import { Group } from "@mantine/core";
import type { ReactNode } from "react";
import { useFilters } from "@/forms/address-filters";
import { DateField } from "@/forms/date-field";
import { ChoiceField, choicesOf } from "@/forms/fields";
import { graphql } from "@/generated";
import type { ProposalDate, ProposalsQueryVariables } from "@/generated/graphql";
import { KeyFilter } from "@/versions/key-filter";
import { OPEN } from "./status-badge";

const CHOICES = graphql(`
  query ProposalFilterChoices {
    proposalAuthorNames
    proposalAreaNames
  }
`);

const VIEWS: Record<string, ProposalsQueryVariables & { label: string }> = {
  mine: { label: "Waiting for me", waitingForMe: true },
  open: { label: "Open", statuses: OPEN },
  approved: { label: "Approved", statuses: ["APPROVED"] },
  closed: { label: "Rejected or withdrawn", statuses: ["REJECTED", "WITHDRAWN"] },
};

const DATES: Record<ProposalDate, string> = {
  CREATED: "Created",
  EFFECTIVE: "Effective",
  APPROVED: "Approved",
};

const FILTERS = ["show", "key", "author", "area", "dated", "from", "to"] as const;

/** The filters in the address, as the API takes them, or nothing if there are none. */
export function useProposalFilter(): ProposalsQueryVariables | undefined {
  const { filter } = useFilters(FILTERS);
  const { show = "", dated, ...rest } = filter;
  const { statuses, waitingForMe } = VIEWS[show] ?? {};
  if (Object.keys(filter).length === 0) return undefined;
  return { ...rest, statuses, waitingForMe, dated: choicesOf(DATES).find(([date]) => date === dated)?.[0] };
}

export function ProposalFilters(): ReactNode {
  const { filter, field, clearButton } = useFilters(FILTERS);
  const { data } = useQuery(CHOICES);
  const named = (names: readonly string[] = []): [string, string][] =>
    [...new Set(names)].map((name) => [name, name]);
  return (
    <Group gap="xs" align="flex-end">
      <ChoiceField
        {...field("show")}
        label="Show"
        none="All"
        choices={Object.entries(VIEWS).map(([value, { label }]) => [value, label])}
      />
      <KeyFilter {...field("key")} />
      <ChoiceField
        {...field("author")}
        label="Author"
        none="Anyone"
        choices={named(data?.proposalAuthorNames)}
      />
      {(filter.area || Boolean(data?.proposalAreaNames.length)) && (
        <ChoiceField {...field("area")} label="Area" none="Any" choices={named(data?.proposalAreaNames)} />
      )}
      <ChoiceField<string> {...field("dated")} label="Date" usual="CREATED" choices={choicesOf(DATES)} />
      <DateField {...field("from")} label="From" />
      <DateField {...field("to")} label="To" />
      {clearButton}
    </Group>
  );
}
