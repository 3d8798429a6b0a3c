import {
  type BasisDocument,
  type Draft,
  type DraftChoice,
  groupingsSchema,
  InputError,
  listed,
  parseWith,
  sectionOf,
} from "@basisbook/calc";
import {
  type Actor,
  allow,
  canonicalJson,
  contentHash,
  databaseArchive,
  dateOf,
  found,
  type Installation,
  loadContent,
} from "@basisbook/ledger";
import { assembleBasis, sameSubject, type Version } from "@basisbook/review";
import { z } from "zod";
import { offload } from "../offload.js";
import { createProposal, revise, type Seen } from "../proposals/authoring.js";
import { citationsOf } from "../proposals/cited-studies.js";
import { checkInput, storeChanges } from "../proposals/proposal-input.js";
import { type Proposal, proposalFor, studyIdsOf } from "../proposal-state/proposal.js";
import { dateSchema } from "../input-fields.js";
import { inForceOrFirst, historyAt, versionsOf } from "../versions/history.js";
import { exposureBytes } from "./measuring.js";
import { finished, loadStudy, type Study } from "./study.js";
import { CLAIMS, percent, ratioWords } from "./wording.js";

const choiceSchema = z.object({
  by: groupingsSchema.default([]),
  weight: z.enum(["count", "amount"]).default("count"),
  /** Default: today. */
  effectiveFrom: dateSchema.optional(),
});
export type StudyDraftInput = z.input<typeof choiceSchema>;

export interface StudyDraft extends Draft {
  readonly weight: DraftChoice["weight"];
  readonly effectiveFrom: string;
  /** The version that the factors multiply. */
  readonly basedOn: Version;
}

const LISTED_FACTORS = 40;

/**
 * The factors are measured on the version in force on the effective date, which may be later than the study's.
 * Factors from an older one would count twice whatever has been changed since.
 */
export async function draftOfStudy(
  installation: Installation,
  study: Study,
  input: StudyDraftInput,
): Promise<StudyDraft> {
  const { db } = installation;
  const { effectiveFrom = dateOf(installation.now()), ...choice } = parseWith(choiceSchema, input);
  const history = await historyAt(installation);
  const basedOn = inForceOrFirst(versionsOf(history, study.inputs.basis), effectiveFrom)[0];
  if (!basedOn)
    throw InputError.at(
      "effectiveFrom",
      `Basis ${study.inputs.basis.key} is retired by ${effectiveFrom}. Study one that is in force.`,
    );
  const draft = await offload(
    "draftOfBytes",
    await exposureBytes(db, finished(study)),
    await loadContent<BasisDocument>(db, basedOn.contentHash),
    await assembleBasis(basedOn, inForceOrFirst(history, effectiveFrom), databaseArchive(db).load),
    choice,
  );
  return { ...draft, weight: choice.weight, effectiveFrom, basedOn };
}

/** Drafts an ordinary proposal of those factors, which cites the study. With `into`, revises that one to hold them too. */
export async function proposeFromStudy(
  installation: Installation,
  actor: Actor,
  { id, into, ...input }: StudyDraftInput & { readonly id: string; readonly into?: Seen | null },
): Promise<Proposal> {
  allow(actor, "propose");
  const study = found(await loadStudy(installation.db, id), `study ${id}`);
  const proposal = into && (await proposalFor(installation.db, actor, { ...into, action: "revise" }));
  const date = proposal?.latest.effectiveFrom;
  if (date && (input.effectiveFrom ?? date) !== date)
    throw InputError.at("effectiveFrom", `That proposal is effective from ${date}. Leave this date out.`);
  const draft = await draftOfStudy(installation, study, {
    ...input,
    effectiveFrom: date ?? input.effectiveFrom,
  });
  const { document, basedOn, effectiveFrom } = draft;
  if (contentHash(document) === basedOn.contentHash) {
    throw InputError.at("by", "These factors would change no rate, so there is nothing to propose.");
  }
  if (proposal) return addToProposal(installation, actor, proposal, study, draft);
  return createProposal(installation, actor, {
    title: `Move ${basedOn.key} ${study.decrement === "death" ? "mortality" : "lapses"} toward experience`,
    rationale: rationaleOf(study, draft),
    effectiveFrom,
    bases: [{ key: basedOn.key, basedOn: basedOn.number, document }],
    studyId: id,
  });
}

/** All else that the proposal says is kept. Rates that it has edited are not the ones that the factors were measured on. */
async function addToProposal(
  installation: Installation,
  actor: Actor,
  proposal: Proposal,
  study: Study,
  draft: StudyDraft,
): Promise<Proposal> {
  const { db } = installation;
  const { latest } = proposal;
  const { basedOn } = draft;
  const section = sectionOf(study.inputs.terms);
  const earlier = latest.changes.find((change) => sameSubject(change, basedOn));
  const was = await loadContent<BasisDocument>(db, basedOn.contentHash);
  const is = earlier ? await loadContent<BasisDocument>(db, earlier.contentHash) : was;
  if (earlier && earlier.basedOn !== basedOn.number) {
    throw InputError.at(
      "into",
      `Proposal ${proposal.id} does not start from version ${basedOn.number} of basis ${basedOn.key}, on which these factors are measured. Draft a new proposal.`,
    );
  }
  if (canonicalJson(is[section] ?? null) !== canonicalJson(was[section] ?? null)) {
    throw InputError.at(
      "into",
      `Proposal ${proposal.id} already changes the ${section} rates of basis ${basedOn.key}. Undo that change first, or draft a new proposal.`,
    );
  }
  const document = { ...is, [section]: draft.document[section] };
  const input = {
    title: latest.title,
    rationale: `${latest.rationale}\n\n${rationaleOf(study, draft)}`,
    effectiveFrom: latest.effectiveFrom,
    bases: [{ key: basedOn.key, basedOn: basedOn.number, document, ...earlier?.stewardship }],
    studyIds: [...new Set([...studyIdsOf(latest), study.id])],
  };
  const checked = await checkInput(db, await historyAt(installation), input, { wording: true });
  const [change] = await storeChanges(databaseArchive(db), checked);
  return revise(installation, actor, proposal, {
    ...latest,
    ...citationsOf(input),
    rationale: input.rationale,
    changes: earlier
      ? latest.changes.map((one) => (one === earlier ? change! : one))
      : [change!, ...latest.changes],
  });
}

function rationaleOf(study: Study, { by, weight, factors, basedOn }: StudyDraft): string {
  const { terms, basis } = study.inputs;
  const { total } = finished(study).summary;
  const weighted = weight === "amount" ? total.byAmount! : total;
  const lines = factors
    .filter(({ factor }) => factor !== 1)
    .map(({ group, factor }) => {
      const { actualToExpected, credibility } = weight === "amount" ? group.byAmount! : group;
      const name = by.map(
        (one, at) => `${one.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)} ${group.labels[at]}`,
      );
      const thin = group.thin ? " (thin)" : "";
      return `- ${name.join(", ") || "all"}: A/E ${percent(actualToExpected!)}, Z ${credibility.toFixed(2)}, factor ${factor}${thin}`;
    });
  const more = lines.length > LISTED_FACTORS ? [`- and ${lines.length - LISTED_FACTORS} more`] : [];
  const grouping = by.length
    ? `, for each ${listed(by, "and").replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}`
    : "";
  return [
    `The study “${study.title}” found ${total.claims.toLocaleString("en-US")} ${CLAIMS[terms.decrement]} from ${terms.start} to ${terms.end}. ` +
      `On version ${basis.number} of basis ${basis.key}, A/E by ${weight} is ${ratioWords(weighted)}.`,
    "",
    `This multiplies the rates of version ${basedOn.number} by Z × A/E + 1 − Z, where Z is the credibility${grouping}:`,
    ...lines.slice(0, LISTED_FACTORS),
    ...more,
  ].join("\n");
}
