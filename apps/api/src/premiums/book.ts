import { registerEnumType } from "type-graphql";

export const Book = { STATUTORY: "statutory", GAAP: "gaap", SOLVENCY: "solvency" } as const;
registerEnumType(Book, {
  name: "Book",
  description: "A set of reserves, each on its own basis: statutory, GAAP or Solvency II.",
  valuesConfig: {
    STATUTORY: { description: "The statutory formula reserve." },
    GAAP: { description: "The GAAP liability." },
    SOLVENCY: { description: "Solvency II." },
  },
});
