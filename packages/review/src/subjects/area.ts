import { SECTION_KEYS } from "@basisbook/calc";
import { z } from "zod";
import type { Kind } from "./version.js";

export const fractionSchema = z.number().min(0).lt(1, "A threshold is a fraction: write 0.01 for 1%.");
const amount = z.number().positive("An amount is above 0, in the installation's currency.");
const words = z.string().trim().min(1).max(100);

/** Whether a change to a subject of the kind is told apart by the sections of a basis. */
const HAS_SECTIONS: Readonly<Record<Kind, boolean>> = {
  basis: true,
  product: true,
  table: false,
  curve: false,
  "external-model": false,
  "approval-policy": false,
};

/** What is left out is not narrowed. */
const coverSchema = z
  .strictObject({
    kind: z.enum(Object.keys(HAS_SECTIONS) as Kind[]).optional(),
    key: words.optional(),
    keyPrefix: words.optional(),
    sections: z.array(z.enum(SECTION_KEYS)).min(1, "Name a section, or leave sections out.").optional(),
  })
  .refine(({ kind, key, keyPrefix, sections }) => kind ?? key ?? keyPrefix ?? sections, {
    error: "Say what this covers: a kind, a key, a keyPrefix or sections.",
  })
  .refine(({ key, keyPrefix }) => key === undefined || keyPrefix === undefined, {
    path: ["keyPrefix"],
    error: "Give a key or a keyPrefix, not both.",
  })
  .refine(({ kind, sections }) => !kind || !sections || HAS_SECTIONS[kind], {
    path: ["sections"],
    error: "Only a basis or a product has sections. To cover both, list them apart.",
  });
export type Cover = z.infer<typeof coverSchema>;

const areaSchema = z
  .strictObject({
    name: words,
    /** A change to any of these touches the area. */
    covers: z.array(coverSchema).min(1, "Say what the area covers.").max(50),
    group: words,
    /** Approvals from the group for any change that touches the area, and for a material one. */
    approvals: z.int().min(0).max(10),
    materialApprovals: z.int().min(1).max(10).optional(),
    /** A change that touches the area is also material if it reaches one of these. */
    totalThreshold: fractionSchema.optional(),
    productThreshold: fractionSchema.optional(),
    premiumThreshold: fractionSchema.optional(),
    totalAmount: amount.optional(),
    productAmount: amount.optional(),
  })
  .refine(({ approvals, materialApprovals }) => approvals > 0 || materialApprovals !== undefined, {
    path: ["approvals"],
    error: "This area would never ask for anyone. Give approvals, or materialApprovals.",
  })
  .refine(({ approvals, materialApprovals = approvals }) => materialApprovals >= approvals, {
    path: ["materialApprovals"],
    error: "A material change needs at least as many approvals as any other.",
  });
export type Area = z.infer<typeof areaSchema>;

export const areasSchema = z
  .array(areaSchema)
  .max(30)
  .superRefine((areas, context) => {
    const names = areas.map(({ name }) => name.toLowerCase());
    for (const [at, name] of names.entries()) {
      if (names.indexOf(name) < at)
        context.addIssue({ code: "custom", path: [at, "name"], message: "Another area has this name." });
    }
  });
