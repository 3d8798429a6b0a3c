import { Group, MultiSelect } from "@mantine/core";
import type { ReactNode } from "react";
import { NumberField } from "@/forms/fields";
import type { StudyFieldsFragment, StudyFilterInput } from "@/generated/graphql";
import { headingOf } from "./experience";

interface StudyFiltersProps {
  readonly dimensions: StudyFieldsFragment["dimensions"];
  readonly value: readonly StudyFilterInput[];
  readonly onChange: (value: StudyFilterInput[]) => void;
}

export function StudyFilters({ dimensions, value, onChange }: StudyFiltersProps): ReactNode {
  const filterOf = (name: string): StudyFilterInput | undefined =>
    value.find((filter) => filter.name === name);
  function change(filter: StudyFilterInput): void {
    const others = value.filter(({ name }) => name !== filter.name);
    const keepsAll = !filter.labels?.length && filter.band?.from == null && filter.band?.to == null;
    onChange(keepsAll ? others : [...others, filter]);
  }
  const named = dimensions.filter(({ labels }) => labels.length > 1);
  return (
    <Group gap="sm" align="flex-start" role="group" aria-label="Filters">
      {named.map(({ name, labels }) => (
        <MultiSelect
          key={name}
          size="xs"
          w="8.5rem"
          label={headingOf(name)}
          placeholder={filterOf(name) ? undefined : "All"}
          data={labels}
          searchable
          limit={100}
          value={filterOf(name)?.labels ?? []}
          onChange={(chosen) => change({ name, labels: chosen })}
        />
      ))}
      {dimensions.map(({ name, range }) => {
        const band = filterOf(name)?.band;
        const end = (side: "from" | "to", label: string, edge?: number): ReactNode => (
          <NumberField
            size="xs"
            w={side === "from" ? "6.5rem" : "3.25rem"}
            label={label}
            aria-label={`${headingOf(name)} ${side}`}
            placeholder={String(edge)}
            value={band?.[side]}
            onChange={(number) => change({ name, band: { ...band, [side]: number && Math.floor(number) } })}
          />
        );
        return (
          range && (
            <Group key={name} gap={4} wrap="nowrap" align="flex-start">
              {end("from", headingOf(name), range[0])}
              {end("to", "to", range[1])}
            </Group>
          )
        );
      })}
    </Group>
  );
}
