import { findProposals } from "@basisbook/governance";
import { batched } from "../context.js";

export const proposalById = batched(({ installation, actor }, ids: readonly string[]) =>
  findProposals(installation, actor, ids),
);
