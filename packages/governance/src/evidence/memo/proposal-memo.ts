import type { TrailEvent } from "@basisbook/ledger";
import { type CheckResult, KINDS, nameOf, sameSubject } from "@basisbook/review";
import type { ImpactInputs } from "../../impacts/inputs.js";
import type { ImpactResult } from "../../impacts/result.js";
import type { SubjectDiff } from "../pack-format.js";
import { eventsOf, type ProposalStory } from "../story.js";
import type { CitedStudy } from "../study-evidence.js";
import { diffSection } from "./diff-section.js";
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
import { studySection } from "./study-section.js";
import { capitalised, counted, time } from "./wording.js";

interface ApprovedProposal {
  readonly story: ProposalStory;
  /** With those that approved and accepted what it rests on. */
  readonly events: readonly TrailEvent[];
  readonly inputs: ImpactInputs;
  readonly result: ImpactResult;
  readonly diffs: readonly SubjectDiff[];
  readonly cited?: CitedStudy;
}

/** Written only from what the pack holds, so that each statement in it can be traced. */
export function proposalMemo(proposal: ApprovedProposal): string {
  const { story, events, inputs, result } = proposal;
  const { approval, revisions, signOffs } = story;
  const { title, rationale, revision } = revisions.at(-1)!.details;
  const names = (acts: readonly { actorName: string }[]): string =>
    [...new Set(acts.map(({ actorName }) => actorName))].join(", ");
  return memoPage(
    { kind: "Approved change", title },
    facts({
      Proposal: `${approval.proposalId}, revision ${revision}`,
      "Effective from": `${inputs.effectiveFrom}${inputs.backdated ? " (backdated)" : ""}`,
      "Written by": names(revisions),
      "Approved by": `${names(signOffs)}; quorum met ${time(approval.at)}`,
      Materiality: result.materiality.material ? "Material" : "Not material",
      ...headlines(result),
    }),
    section("Rationale", paragraph(rationale, "written")),
    proposal.cited && studySection(proposal.cited),
    changesSection(proposal),
    impactSection(inputs, result),
    checksSection(result.checks),
    attachmentsSection(story),
    discussionSection(story),
    signOffsSection(story, result),
    dependenciesSection({ versions: inputs.before, portfolios: inputs.portfolios }, events),
    trailSection(story.events, { ...approval.details, engineVersion: inputs.engineVersion }),
  );
}

function changesSection({ story, inputs, diffs }: ApprovedProposal): Content {
  return section(
    "What changed",
    diffs.map((diff) => {
      const [before, after] = [inputs.before, story.approval.details.versions].map((versions) =>
        versions.find((version) => sameSubject(version, diff)),
      );
      const versions = before ? `version ${before.number} → ${after!.number}` : `version ${after!.number}`;
      const isNew = !before && !KINDS[diff.kind].initial;
      return diffSection(`${capitalised(nameOf(diff))}: ${isNew ? "new" : versions}`, diff, isNew);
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

function signOffsSection({ events, signOffs }: ProposalStory, { materiality }: ImpactResult): Content {
  const { approvalsRequired, chiefActuariesRequired: chiefs, material, reasons } = materiality;
  const quorum = `${counted(approvalsRequired, "approval")}${chiefs > 0 ? `, ${chiefs} from a chief actuary` : ""}`;
  const earlier = eventsOf(events, "review.approved", "proposal.returned")
    .filter((review) => !signOffs.some(({ sequence }) => sequence === review.sequence))
    .map(({ actorName, at, action, details }) => [
      actorName,
      time(at),
      details.revision,
      [action === "review.approved" ? "Approved, and lapsed" : "Requested changes", remark(details.comment)],
    ]);
  return section(
    "Sign-offs",
    paragraph(`The change is ${material ? "material" : "not material"}, so it needed ${quorum}.`),
    list(reasons),
    table(
      { words: ["Approved these figures", "As", "When", "Comment"] },
      signOffs.map(({ actorName, at, details }) => [
        actorName,
        details.chiefActuary ? "Chief actuary" : "Reviewer",
        time(at),
        remark(details.comment),
      ]),
    ),
    earlier.length > 0 && [
      heading("Earlier reviews"),
      table({ words: ["Reviewer", "When", "Revision", "Decision"] }, earlier),
    ],
  );
}
