import {
  type Basis,
  basisSchema,
  closest,
  deriveBases,
  resolveStatedBasis,
  type StatedBasis,
  InputError,
  listed,
  type Model,
  mortalityDoubts,
  type Problem,
  type Product,
  productSchema,
  type ProductTerms,
  productTermsSchema,
  type ReadCitation,
  wholeBasis,
  resolveProduct,
} from "@basisbook/calc";
import { readRates } from "@basisbook/formats";
import { basename } from "node:path";
import { type ModelDocument, productListSchema } from "./documents.js";
import { allOf, at, beside, inside, open, type Parts, type Place, type Placed, problemAt } from "./place.js";

export function filesBeside(place: Place): ReadCitation {
  const { inputs } = place;
  return async ({ expects, reference: { file, ...options } }) => {
    const path = beside(place, file);
    const key = JSON.stringify([path, expects, options]);
    // A table with no name of its own takes its file's, which must not depend on where the command is run.
    if (!inputs.rates.has(key))
      inputs.rates.set(
        key,
        readRates({ ...inputs.open(path), name: basename(path) }, { ...options, expects }),
      );
    return inputs.rates.get(key)!;
  };
}

async function loadStatedBasis(given: unknown, holder: Place): Promise<Placed<StatedBasis>> {
  const { value, place } = await open(basisSchema, given, holder);
  const basis = await at(place, () => resolveStatedBasis(value, filesBeside(place)));
  const { mortality = [] } = basis;
  for (const position of mortality.keys()) {
    const { path } = problemAt(place, { path: `mortality[${position}]`, message: "" });
    for (const doubt of mortalityDoubts(mortality, position)) place.inputs.doubts.add(`${path}: ${doubt}`);
  }
  return { value: basis, place };
}

export async function loadBasis(given: unknown, holder: Place): Promise<Placed<Basis>> {
  const { value, place } = await loadStatedBasis(given, holder);
  return { value: at(place, () => wholeBasis(value)), place };
}

async function loadTerms(given: unknown, holder: Place): Promise<Placed<ProductTerms>> {
  const { value, place } = await open(productTermsSchema, given, holder);
  return { value: await at(place, () => resolveProduct(value, filesBeside(place))), place };
}

/** The basis and product of a quote or a projection. */
export async function loadContract({ value, place }: Placed<{ basis: unknown; product: unknown }>): Promise<{
  basis: Basis;
  product: ProductTerms;
  parts: Parts;
}> {
  const [basis, product] = await allOf([
    loadBasis(value.basis, inside(place, "basis")),
    loadTerms(value.product, inside(place, "product")),
  ]);
  return {
    basis: basis.value,
    product: product.value,
    parts: new Map([
      ["basis", basis.place],
      ["product", product.place],
    ]),
  };
}

async function loadProducts(
  given: unknown,
  holder: Place,
  basisKeys: readonly string[],
): Promise<Placed<Product>[]> {
  const list = await open(productListSchema, given, holder);
  const products = await allOf(
    list.value.map(async (entry, index) => {
      const { value, place } = await open(productSchema, entry, inside(list.place, `[${index}]`));
      return { value: await at(place, () => resolveProduct(value, filesBeside(place))), place };
    }),
  );
  const problems = mismatches(products, basisKeys);
  if (problems.length) throw new InputError(problems);
  return products;
}

export async function loadModel({
  value,
  place,
}: Placed<ModelDocument>): Promise<{ model: Model; parts: Parts }> {
  const keys = Object.keys(value.bases);
  const [products, bases] = await allOf([
    loadProducts(value.products, inside(place, "products"), keys),
    allOf(keys.map((key) => loadStatedBasis(value.bases[key], inside(place, `bases.${key}`)))),
  ]);
  const parts = new Map([
    ...products.map((product) => [`products.${product.value.code}`, product.place] as const),
    ...keys.map((key, index) => [`bases.${key}`, bases[index]!.place] as const),
  ]);
  const derived = deriveBases(Object.fromEntries(keys.map((key, index) => [key, bases[index]!.value])));
  const problems = Object.values(derived.unresolved ?? {}).flat();
  if (problems.length) await at(place, () => Promise.reject(new InputError(problems)), parts);
  return { model: { products: products.map((product) => product.value), bases: derived.bases }, parts };
}

function mismatches(products: readonly Placed<Product>[], keys: readonly string[]): Problem[] {
  return products.flatMap(({ value: { code, bases }, place }, index) => {
    const problems = Object.entries(bases)
      .filter(([, key]) => key !== undefined && !keys.includes(key))
      .map(([book, key]) => {
        const meant = closest(key, keys);
        const mend = meant
          ? `Did you mean ${meant}?`
          : `Add it to bases${keys.length ? `, or name ${listed(keys, "or")}` : ""}.`;
        return { path: `bases.${book}`, message: `There is no basis "${key}". ${mend}` };
      });
    if (products.findIndex((other) => other.value.code === code) < index) {
      problems.push({ path: "code", message: `An earlier product is also ${code}. Give each its own code.` });
    }
    return problems.map((problem) => problemAt(place, problem));
  });
}
