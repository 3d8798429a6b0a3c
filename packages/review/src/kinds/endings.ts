import type { Ending } from "../subjects/version.js";
import { nameOf } from "./kinds.js";

/** Such as "retires product TERM". */
export function endingWords(ending: Ending): string {
  if (ending.action === "cancel") return `cancels version ${ending.number} of ${nameOf(ending)}`;
  const { kind, key } = ending;
  return `retires ${kind === "portfolio" ? `portfolio ${key}` : nameOf({ kind, key })}`;
}

/** What approving it does, as a sentence. */
export function endingSentence(ending: Ending, effectiveFrom: string): string {
  const what = `It ${endingWords(ending)}`;
  if (ending.action === "cancel") return `${what}, with any other version of it dated ${effectiveFrom}.`;
  return ending.kind === "portfolio"
    ? `${what} on approval. Impacts and pro forma valuations then leave its policies out.`
    : `${what} from ${effectiveFrom}, or from its approval if that is later.`;
}
