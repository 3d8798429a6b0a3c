import { createContext, useContext } from "react";

/** The basis keys and product codes that a document can name: those approved, and those in the draft. */
export interface Catalogue {
  readonly bases: readonly string[];
  readonly products: readonly string[];
}

export const CatalogueContext = createContext<Catalogue>({ bases: [], products: [] });

export const useCatalogue = (): Catalogue => useContext(CatalogueContext);
