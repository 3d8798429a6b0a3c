import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import type { FilterField } from "@/forms/address-filters";
import { ChoiceField } from "@/forms/fields";
import { graphql } from "@/generated";

const KEYS = graphql(`
  query FilterKeys {
    bases {
      key
    }
    products {
      key: code
    }
    curves {
      key
    }
    externalModels {
      key
    }
    assumptionTables {
      key
    }
  }
`);

/** Narrows a list to one basis, product, curve, model or table. */
export function KeyFilter(field: FilterField): ReactNode {
  const { data } = useQuery(KEYS);
  const all = data
    ? [data.bases, data.products, data.curves, data.externalModels, data.assumptionTables].flat()
    : [];
  const keys = new Set(all.map(({ key }) => key));
  return (
    <ChoiceField
      {...field}
      label="About"
      none="Anything"
      maw="14rem"
      choices={[...keys].map((key) => [key, key])}
    />
  );
}
