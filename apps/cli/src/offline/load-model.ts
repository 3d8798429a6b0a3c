import {
  type Basis,
  basisSchema,
  closest,
  deriveBases,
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
  resolveProduct,
  resolveStatedBasis,
  type StatedBasis,
  wholeBasis,
  withLockedCurves,
} from "@basisbook/calc";
import { readRates } from "@basisbook/formats";
import { basename } from "node:path";
import { type ContractDocument, type ModelDocument, productListSchema } from "./documents.js";
import { allOf, at, beside, inside, open, type Parts, type Place, type Placed, problemAt } from "./place.js";
import { type Curves, loadCurves, lockedIn, onCurvesOf } from "./load-curves.js";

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

/** With no `curves`, as in a study, which reads no interest, any that it locks in stay only named. */
async function loadStatedBasis(given: unknown, holder: Place, curves?: Curves): Promise<Placed<StatedBasis>> {
  const { value, place } = await open(basisSchema, given, holder);
  const basis = await at(place, async () => {
    const stated = await resolveStatedBasis(value, filesBeside(place));
    return curves ? withLockedCurves(stated, (lock) => lockedIn(curves, lock)) : stated;
  });
  const { mortality = [] } = basis;
  for (const position of mortality.keys()) {
    const { path } = problemAt(place, { path: `mortality[${position}]`, message: "" });
    for (const doubt of mortalityDoubts(mortality, position)) place.inputs.doubts.add(`${path}: ${doubt}`);
  }
  return { value: basis, place };
}

export async function loadBasis(given: unknown, holder: Place, curves?: Curves): Promise<Placed<Basis>> {
  const { value, place } = await loadStatedBasis(given, holder, curves);
  return { value: at(place, () => wholeBasis(value)), place };
}

async function loadTerms(given: unknown, holder: Place): Promise<Placed<ProductTerms>> {
  const { value, place } = await open(productTermsSchema, given, holder);
  return { value: await at(place, () => resolveProduct(value, filesBeside(place))), place };
}

/** The basis and product of a quote or a projection. */
export async function loadContract({ value, place }: Placed<ContractDocument>): Promise<{
  basis: Basis;
  product: ProductTerms;
  parts: Parts;
}> {
  const curves = await loadCurves(value.curves, place, filesBeside);
  const [basis, product] = await allOf([
    loadBasis(value.basis, inside(place, "basis"), curves),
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
  const curves = await loadCurves(value.curves, place, filesBeside);
  const [products, bases] = await allOf([
    loadProducts(value.products, inside(place, "products"), keys),
    allOf(keys.map((key) => loadStatedBasis(value.bases[key], inside(place, `bases.${key}`), curves))),
  ]);
  const parts = new Map([
    ...products.map((product) => [`products.${product.value.code}`, product.place] as const),
    ...keys.map((key, index) => [`bases.${key}`, bases[index]!.place] as const),
  ]);
  const derived = deriveBases(Object.fromEntries(keys.map((key, index) => [key, bases[index]!.value])));
  const problems = Object.values(derived.unresolved ?? {}).flat();
  if (problems.length) await at(place, () => Promise.reject(new InputError(problems)), parts);
  const undated = { products: products.map((product) => product.value), bases: derived.bases };
  const { date } = value;
  // A rate card has no date, and reads no current curve.
  if (date === undefined) return { model: undated, parts };
  const { model, warnings } = await at(place, async () => onCurvesOf(date, undated, curves), parts);
  for (const warning of warnings) place.inputs.doubts.add(warning);
  return { model, parts };
}

function mismatches(products: readonly Placed<Product>[], keys: readonly string[]): Problem[] {
  return products.flatMap(({ value: { code, bases }, place }, index) => {
    const problems = Object.entries(bases)
      .filter(([, key]) => key !== undefined && !keys.includes(key))
      .map(([book, key]) => {
        const meant = closest(key, keys);
        const fix = meant
          ? `Did you mean ${meant}?`
          : `Add it to bases${keys.length ? `, or name ${listed(keys, "or")}` : ""}.`;
        return { path: `bases.${book}`, message: `There is no basis "${key}". ${fix}` };
      });
    if (products.findIndex((other) => other.value.code === code) < index) {
      problems.push({ path: "code", message: `An earlier product is also ${code}. Give each its own code.` });
    }
    return problems.map((problem) => problemAt(place, problem));
  });
}
