import {
  type Actor,
  allow,
  canonicalJson,
  databaseArchive,
  type Installation,
  Refusal,
} from "@basisbook/ledger";
import { sameSubject } from "@basisbook/review";
import { versionsUnder } from "../impacts/comparisons.js";
import { loadImpact } from "../impacts/impact.js";
import { reportsIn } from "../impacts/result.js";
import { loadProposal } from "../proposal-state/proposal.js";
import { versionsStudied } from "../studies/study.js";
import { diffCarried, diffChanges } from "../versions/change-diffs.js";
import { contentFile, type Evidence, gatherEvents, dependencyFiles, uploadedFile } from "./evidence.js";
import { proposalMemo } from "./memo/proposal-memo.js";
import { runFiles, runIdsOf } from "./model-evidence.js";
import { PATHS, type SubjectDiff } from "./pack-format.js";
import { eventsOf, proposalStory } from "./story.js";
import { citedStudies, studyFiles } from "./study-evidence.js";

export async function proposalEvidence({ db }: Installation, actor: Actor, id: string): Promise<Evidence> {
  allow(actor, "read working papers");
  const { status, impactId, latest } = await loadProposal(db, id);
  if (status !== "APPROVED") {
    throw new Refusal(
      "CONFLICT",
      "Only an approved proposal has an evidence pack: until then its figures can move.",
    );
  }
  const { inputs, result } = await loadImpact(db, impactId!);
  const { portfolios } = inputs;
  const earlier = versionsUnder(inputs);
  const cited = await citedStudies(db, latest, inputs);
  for (const studied of cited.flatMap(({ study }) => versionsStudied(study.inputs))) {
    if (!earlier.some((version) => sameSubject(version, studied) && version.number === studied.number))
      earlier.push(studied);
  }
  const reports = reportsIn(result);
  const subjectIds = [...cited.map(({ study }) => study.id), ...runIdsOf(reports)];
  const events = await gatherEvents(db, { proposalId: id, subjectIds }, { versions: earlier, portfolios });
  const story = proposalStory(events, id)!;
  const { inputsHash, resultHash, versions: made } = story.approval.details;

  const archive = databaseArchive(db);
  const diffs = (await diffChanges(archive, inputs.before, inputs.changes, inputs.stewardship)).map(
    ({ kind, key, diff }): SubjectDiff => ({ kind, key, ...diff }),
  );
  const laterDiffs = await diffCarried(archive, inputs.later, inputs.carried);

  return {
    subject: { kind: "proposal", id },
    name: `proposal-${id}`,
    events,
    memo: proposalMemo({ story, events, inputs, result: result!, diffs, laterDiffs, cited }),
    async *files() {
      yield await contentFile(db, PATHS.inputs, inputsHash);
      yield await contentFile(db, PATHS.results, resultHash);
      yield { path: PATHS.diffs, content: canonicalJson(diffs) };
      for (const { details } of eventsOf(story.events, "evidence.attached")) {
        yield await uploadedFile(db, "attachments", details.fileId, details.name);
      }
      for (const step of inputs.timeline?.modelSteps ?? [])
        yield await contentFile(db, `steps/proposal-${step.proposalId}.results.json`, step.resultHash);
      yield* runFiles(db, reports, events);
      for (const one of cited) yield* studyFiles(db, one);
      yield* dependencyFiles(db, { versions: [...earlier, ...made], portfolios }, events);
    },
  };
}
