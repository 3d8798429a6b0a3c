import { currencyIn, hasAction, type TrailEvent } from "@basisbook/ledger";
import {
  type CheckResult,
  declarationSentences,
  endingWords,
  KINDS,
  nameOf,
  type PinnedVersion,
  sameSubject,
} from "@basisbook/review";
import type { ImpactInputs } from "../../impacts/inputs.js";
import type { ImpactResult } from "../../impacts/result.js";
import type { LaterDiff } from "../../versions/change-diffs.js";
import type { SubjectDiff } from "../pack-format.js";
import { eventsOf, type ProposalStory } from "../story.js";
import type { CitedStudy } from "../study-evidence.js";
import { areasSection } from "./areas-section.js";
import { diffSection } from "./diff-section.js";
import { findingsSections } from "./findings-section.js";
import { headlines, impactSection } from "./impact-section.js";
import {
  bold,
  code,
  type Content,
  facts,
  heading,
  list,
  markup,
  paragraph,
  section,
  table,
} from "./markup.js";
import { memoPage } from "./page.js";
import { byAt, dependenciesSection, remark, trailSection } from "./record-sections.js";
import { studyContent } from "./study-section.js";
import { capitalised, counted, time } from "./wording.js";

interface ApprovedProposal {
  readonly story: ProposalStory;
  /** With those that approved and accepted what it rests on. */
  readonly events: readonly TrailEvent[];
  readonly inputs: ImpactInputs;
  readonly result: ImpactResult;
  readonly diffs: readonly SubjectDiff[];
  readonly laterDiffs: readonly LaterDiff[];
  readonly cited: readonly CitedStudy[];
}

/** Written only from what the pack holds, so that each statement in it can be traced. */
export function proposalMemo(proposal: ApprovedProposal): string {
  const { story, events, inputs, result } = proposal;
  const { approval, revisions, approvals } = story;
  const { title, rationale, revision } = revisions.at(-1)!.details;
  const names = (acts: readonly { actorName: string }[]): string =>
    [...new Set(acts.map(({ actorName }) => actorName))].join(", ");
  return memoPage(
    { kind: "Approved change", title },
    facts({
      Proposal: `${approval.proposalId}, revision ${revision}`,
      "Effective from": `${inputs.effectiveFrom}${inputs.backdated ? " (backdated)" : ""}`,
      "Written by": names([...revisions, ...eventsOf(story.events, "results.entered")]),
      "Approved by": `${names(approvals)}; quorum met ${time(approval.at)}`,
      Materiality: result.materiality.material ? "Material" : "Not material",
      ...headlines(result),
      "Amounts in": currencyIn(events),
      "Warnings open at approval": openWarnings(result).join("; ") || "None",
    }),
    section("Rationale", paragraph(rationale, "written")),
    proposal.cited.length > 0 && section("Experience", proposal.cited.map(studyContent)),
    changesSection(proposal),
    impactSection(inputs, result),
    findingsSections(inputs, result),
    checksSection(result.checks),
    attachmentsSection(story),
    discussionSection(story),
    approvalsSection(story, result, areasSection(story, events, result)),
    dependenciesSection({ versions: inputs.before, portfolios: inputs.portfolios }, events),
    trailSection(story.events, { ...approval.details, engineVersion: inputs.engineVersion }),
  );
}

function openWarnings({ checks }: ImpactResult): string[] {
  return checks.filter(({ status }) => status === "warned").map(({ title }) => title);
}

function changesSection({ story, inputs, diffs, laterDiffs }: ApprovedProposal): Content {
  const { versions: made, endings = [] } = story.approval.details;
  const madeOn = (date: string): PinnedVersion[] =>
    made.filter(({ effectiveFrom }) => effectiveFrom === date);
  return section(
    "What changed",
    list(
      (inputs.endings ?? []).map(
        (ending, at) => `${capitalised(endingWords(ending))}, from ${endings[at]!.effectiveFrom}.`,
      ),
    ),
    list((inputs.register ?? []).flatMap(declarationSentences)),
    diffs.map((diff) => {
      const [before, after] = [
        inputs.before,
        [...madeOn(inputs.effectiveFrom), ...(inputs.restored ?? [])],
      ].map((versions) => versions.find((version) => sameSubject(version, diff)));
      const versions = before ? `version ${before.number} → ${after!.number}` : `version ${after!.number}`;
      const isNew = !before && !KINDS[diff.kind].initial;
      return diffSection(`${capitalised(nameOf(diff))}: ${isNew ? "new" : versions}`, diff, isNew);
    }),
    laterDiffs.map((later) => {
      const { number } = madeOn(later.effectiveFrom).find((version) => sameSubject(version, later))!;
      const title = `${capitalised(nameOf(later))}, merged forward to ${later.effectiveFrom}: version ${later.from} → ${number}`;
      return diffSection(title, later.diff, false);
    }),
  );
}

function checksSection(checks: readonly CheckResult[]): Content {
  const rows = checks.map(({ status, title, findings }) => [
    status === "passed" ? "Passed" : bold(capitalised(status)),
    [title, list(findings.map(({ message }) => message))],
  ]);
  return section("Checks", table({ words: ["Outcome", "Check"] }, rows));
}

function attachmentsSection({ events }: ProposalStory): Content {
  const rows = eventsOf(events, "evidence.attached").map((event) => [
    [event.details.name, remark(event.details.note)],
    byAt(event),
    code(`${event.details.fileId.slice(0, 16)}…`),
  ]);
  return (
    rows.length > 0 && section("Attachments", table({ words: ["File", "Attached by", "SHA-256"] }, rows))
  );
}

function discussionSection({ events, approval }: ProposalStory): Content {
  const comments = eventsOf(events, "comment.added");
  const threads = comments
    .filter(({ details }) => details.threadId === null)
    .map(({ details: { id, key, address } }) => {
      const said = comments
        .filter(({ details }) => (details.threadId ?? details.id) === id)
        .map((comment) => {
          const when =
            comment.sequence > approval.sequence
              ? "after approval"
              : `on revision ${comment.details.revision}`;
          return [paragraph(`${byAt(comment)}, ${when}`, "note"), remark(comment.details.body)];
        });
      return markup`<div class="thread">${address && paragraph(code(`${key}: ${address}`))}${said}</div>\n`;
    });
  return section("Discussion", threads.length > 0 ? threads : paragraph("There were no comments."));
}

function approvalsSection(
  { events, approvals, approval }: ProposalStory,
  { materiality, quorum: requirements }: ImpactResult,
  byArea: Content,
): Content {
  const { chiefActuariesRequired: chiefs, material, reasons } = materiality;
  const approvalsRequired = requirements.find(({ from }) => from === "reviewers")!.approvals;
  const quorum = `${counted(approvalsRequired, "approval")}${chiefs > 0 ? `, ${chiefs} from a chief actuary` : ""}`;
  const outcomeOf = ({ action, subjectId, actorId }: TrailEvent): string => {
    if (action === "objection.lifted") return "Lifted their objection";
    if (action === "proposal.returned") return "Requested changes";
    if (subjectId !== approval.subjectId) return "Approved, and voided";
    return approvals.some((review) => review.actorId === actorId)
      ? "Approved again, which applied it"
      : "Approved, but could no longer review when the quorum was met";
  };
  const earlier = eventsOf(events, "review.approved", "proposal.returned", "objection.lifted")
    .filter((review) => !approvals.some(({ sequence }) => sequence === review.sequence))
    .map((event) => [
      event.actorName,
      time(event.at),
      hasAction(event, "review.approved", "proposal.returned") && event.details.revision,
      [outcomeOf(event), remark(event.details.comment)],
    ]);
  return section(
    "Approvals",
    paragraph(`The change is ${material ? "material" : "not material"}, so it needed ${quorum}.`),
    list(reasons),
    table(
      { words: ["Approved these figures", "As", "When", "Comment"] },
      approvals.map(({ actorName, at, details }) => [
        actorName,
        details.chiefActuary ? "Chief actuary" : "Reviewer",
        time(at),
        remark(details.comment),
      ]),
    ),
    byArea,
    earlier.length > 0 && [
      heading("Earlier reviews"),
      table({ words: ["Reviewer", "When", "Revision", "Decision"] }, earlier),
    ],
  );
}
