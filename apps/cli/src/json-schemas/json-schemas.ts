import { basisSchema, curveSchema, productSchema } from "@basisbook/calc";
import { policyFileOptionsSchema } from "@basisbook/formats";
import { externalModelSchema } from "@basisbook/review";
import { z } from "zod";
import { projectionSchema, quoteSchema, studySchema, valuationSchema } from "../offline/documents.js";
import { proposalFileSchema } from "../propose/proposal-file.js";

const DOCUMENTS: Readonly<Record<string, z.ZodType>> = {
  basis: basisSchema,
  product: productSchema,
  curve: curveSchema,
  "external-model": externalModelSchema,
  quote: quoteSchema,
  projection: projectionSchema,
  valuation: valuationSchema,
  study: studySchema,
  proposal: proposalFileSchema,
  "policy-file-options": policyFileOptionsSchema,
};

/** The text of each file in schemas/, by its name. Draft 7 is the one that editors know best. */
export function jsonSchemas(): Map<string, string> {
  return new Map(
    Object.entries(DOCUMENTS).map(([name, schema]) => {
      const { $schema, ...rest } = z.toJSONSchema(schema, { target: "draft-7", io: "input", reused: "ref" });
      const published = { $schema, title: `Basisbook ${name.replaceAll("-", " ")}`, ...rest };
      return [`${name}.json`, `${JSON.stringify(published, null, 2)}\n`];
    }),
  );
}
