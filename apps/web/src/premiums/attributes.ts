import { useQuery } from "@apollo/client/react";
import type { BasisDocument, ProductDocument, When } from "@basisbook/calc";
import { graphql } from "@/generated";

const BASES = graphql(`
  query BasesToQuote($asOf: Date) {
    bases {
      key
      inForce(asOf: $asOf) {
        document
      }
    }
  }
`);

/** A column of the policy file that rules depend on, with the values that they name. */
export type Attribute = readonly [name: string, values: readonly string[]];

const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

/** The attributes that the rules of a product, its bases and their parents name. */
export function useAttributes(product: ProductDocument, asOf: string): Attribute[] {
  const { data, previousData } = useQuery(BASES, { variables: { asOf } });
  const basis = (wanted: string | undefined): BasisDocument | undefined =>
    (data ?? previousData)?.bases.find(({ key }) => key === wanted)?.inForce?.document;
  const sections = Object.values(product.bases).flatMap((key): unknown[] => {
    const own = basis(key);
    return Object.values({ ...basis(own?.derivedFrom), margins: undefined, ...own });
  });
  const rules = [...sections, product.renewalRates, product.cashValues?.mortality]
    .filter(Array.isArray)
    .flat() as { when?: When }[];
  const found = new Map<string, Attribute>();
  for (const { when } of rules) {
    if (when?.product && ![when.product].flat().includes(product.code)) continue;
    for (const [written, values] of Object.entries(when?.attributes ?? {})) {
      const [name, known] = found.get(plain(written)) ?? [written, []];
      const added = [values]
        .flat()
        .map(String)
        .filter((value) => !known.map(plain).includes(plain(value)));
      found.set(plain(name), [name, [...known, ...added]]);
    }
  }
  return [...found.values()];
}
