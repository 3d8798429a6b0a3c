import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { setUrlState, useAddress } from "@/layout/use-url-state";

export interface FilterField {
  readonly size: "xs";
  readonly value: string | undefined;
  readonly onChange: (value?: string) => void;
}

interface Filters<Name extends string> {
  /** Those that are set. */
  readonly filter: Partial<Record<Name, string>>;
  readonly field: (name: Name) => FilterField;
  readonly clearButton: ReactNode;
}

/** A list's filters, which are kept in the address. Changing one goes back to the first page. */
export function useFilters<Name extends string>(names: readonly Name[]): Filters<Name> {
  const given = [...useAddress()].filter(([name, value]) => value && names.some((each) => each === name));
  const filter = Object.fromEntries(given) as Filters<Name>["filter"];
  return {
    filter,
    field: (name) => ({
      size: "xs",
      value: filter[name],
      onChange: (value) => setUrlState({ [name]: value ?? null, after: null }),
    }),
    clearButton: given.length > 0 && (
      <Button
        variant="subtle"
        size="xs"
        onClick={() => setUrlState(Object.fromEntries([...names, "after"].map((name) => [name, null])))}
      >
        Clear the filters
      </Button>
    ),
  };
}
