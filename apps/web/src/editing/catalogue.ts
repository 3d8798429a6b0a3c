import type { DraftChange } from "./draft";
import { createContext, useContext } from "react";

/** The basis keys and product codes that a document can name: those approved, and those in the draft. */
interface Catalogue {
  readonly bases: readonly string[];
  readonly products: readonly string[];
  /** What the draft changes, and the date from which it would. */
  readonly changes: readonly DraftChange[];
  readonly date: string;
}

export const CatalogueContext = createContext<Catalogue>({ bases: [], products: [], changes: [], date: "" });

export const useCatalogue = (): Catalogue => useContext(CatalogueContext);
