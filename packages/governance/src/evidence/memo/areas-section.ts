import type { TrailEvent } from "@basisbook/ledger";
import type { ImpactResult } from "../../impacts/result.js";
import { eventsOf, membersAtOf, type ProposalStory } from "../story.js";
import { type Content, heading, list, paragraph, table } from "./markup.js";
import { time } from "./wording.js";

/** Who approved for each area, and how each came to be in its group. */
export function areasSection(
  story: ProposalStory,
  events: readonly TrailEvent[],
  { quorum }: ImpactResult,
): Content {
  const areas = quorum.filter(({ from }) => from === "group");
  if (areas.length === 0) return false;
  const changes = eventsOf(events, "member.added", "member.removed");
  const rows = areas.map(({ area, group, approvals }) => {
    const members = story.approvals.filter(({ details }) => details.groups?.includes(group!));
    const lines = members.map(({ actorId, actorName }) => {
      const added = changes.findLast((one) => one.subjectId === actorId && one.details.group === group)!;
      const by = added.details.bySignOn ? "the identity provider" : added.actorName;
      return `${actorName}, added by ${by}, ${time(added.at)}`;
    });
    return [area, group, approvals, list(lines)];
  });
  const membersAt = membersAtOf(story.events, story.approval).toISOString();
  const whileOpen = changes.filter(
    ({ sequence, details }) =>
      sequence > story.revisions[0]!.sequence && areas.some(({ group }) => group === details.group),
  );
  return [
    heading("By area"),
    paragraph(`It also needed these. Only those who were in a group at ${time(membersAt)} counted for it.`),
    table({ words: ["Area", "Group", "Needed", "Approved by"] }, rows),
    whileOpen.length > 0 && [
      paragraph("While the proposal was open, its approvers' groups changed:"),
      list(whileOpen.map(({ summary, actorName, at }) => `${summary} By ${actorName}, ${time(at)}.`)),
    ],
  ];
}
