import { type Actor, allow, found, type Installation, Refusal } from "@basisbook/ledger";
import { readingOf } from "../portfolios/portfolio.js";
import { findValuation } from "../valuations/queries.js";
import { contentFile, type Evidence, gatherEvents, dependencyFiles, plainName } from "./evidence.js";
import { valuationMemo } from "./memo/valuation-memo.js";
import { PATHS } from "./pack-format.js";
import { eventAbout } from "./story.js";
import { curvesUsed } from "../valuations/curves-used.js";

export async function valuationEvidence(
  installation: Installation,
  actor: Actor,
  id: string,
): Promise<Evidence> {
  allow(actor, "read working papers");
  const { db } = installation;
  const { inputs, result } = found(await findValuation(installation, actor, id), `valuation ${id}`);
  if (!result) throw new Refusal("CONFLICT", "Only a valuation that has succeeded has an evidence pack.");
  const { versions, portfolio } = inputs;
  const dependencies = { versions, portfolios: [portfolio] };
  const events = await gatherEvents(db, { subjectIds: [id] }, dependencies);
  const { inputsHash, resultHash } = eventAbout(events, "valuation.finished", id)!.details;

  return {
    subject: { kind: "valuation", id },
    name: `valuation-${plainName(portfolio.name)}-${portfolio.date}-${id.slice(0, 8)}`,
    events,
    memo: valuationMemo({
      id,
      events,
      inputs,
      result,
      curves: await curvesUsed(installation, inputs),
      reading: await readingOf(db, portfolio),
    }),
    async *files() {
      yield await contentFile(db, PATHS.inputs, inputsHash);
      yield await contentFile(db, PATHS.results, resultHash);
      yield* dependencyFiles(db, dependencies, events);
    },
  };
}
