import { Button, Group } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { ChoiceField, TextField } from "@/forms/fields";
import { setUrlState, useAddress } from "@/layout/use-url-state";

interface PolicyFilter {
  readonly after: string | null;
  readonly product: string | null;
  readonly issueYear: number | null;
  readonly search: string | null;
}

export function usePolicyFilter(): PolicyFilter {
  const address = useAddress();
  return {
    after: address.get("after"),
    product: address.get("product"),
    issueYear: Number.parseInt(address.get("issueYear") ?? "") || null,
    search: address.get("search"),
  };
}

/** Applied by its button, since a search reads through the whole portfolio. */
export function PolicyFilters({ products }: { products: readonly string[] }): ReactNode {
  const filter = usePolicyFilter();
  const [product, setProduct] = useState(filter.product ?? undefined);
  const [issueYear, setIssueYear] = useState(filter.issueYear?.toString());
  const [search, setSearch] = useState(filter.search ?? undefined);
  // A link, such as a search result, can change the address under the form.
  const applied = JSON.stringify({ ...filter, after: null });
  const [shown, setShown] = useState(applied);
  if (shown !== applied) {
    setShown(applied);
    setProduct(filter.product ?? undefined);
    setIssueYear(filter.issueYear?.toString());
    setSearch(filter.search ?? undefined);
  }
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        setUrlState({
          product: product ?? null,
          issueYear: issueYear ?? null,
          search: search?.trim() || null,
          after: null,
        });
      }}
    >
      <Group gap="xs" align="flex-end">
        <ChoiceField
          size="xs"
          label="Product"
          none="Any"
          choices={products.map((code) => [code, code])}
          value={product}
          onChange={setProduct}
        />
        <TextField
          size="xs"
          label="Issue year"
          w={90}
          inputMode="numeric"
          pattern="\d{4}"
          value={issueYear}
          onChange={setIssueYear}
        />
        <TextField size="xs" label="Policy id holds" value={search} onChange={setSearch} />
        <Button type="submit" variant="default" size="xs">
          Filter
        </Button>
      </Group>
    </form>
  );
}
