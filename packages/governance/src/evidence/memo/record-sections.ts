/** The closing sections of every memo: what its figures rest on, and the events behind it. */
import type { TrailEvent } from "@basisbook/ledger";
import { nameOf } from "@basisbook/review";
import type { Dependencies } from "../evidence.js";
import { approvalOf, eventAbout, eventsOf } from "../story.js";
import { code, type Content, facts, heading, markup, paragraph, section, table, unbroken } from "./markup.js";
import { capitalised, time, whole } from "./wording.js";

export function dependenciesSection(
  { versions, portfolios }: Dependencies,
  events: readonly TrailEvent[],
): Content {
  const versionRows = versions.map((version) => {
    const { proposalId, details } = approvalOf(events, version)!;
    return [
      capitalised(nameOf(version)),
      version.number,
      unbroken(version.effectiveFrom),
      `${proposalId}. ${details.title}`,
      details.approvedBy.join(", "),
    ];
  });
  const portfolioRows = portfolios.map(({ id, name, date, policyCount }) => {
    const submitted = eventAbout(events, "portfolio.submitted", id)!;
    const accepted = eventAbout(events, "portfolio.accepted", id)!;
    return [
      name,
      unbroken(date),
      byAt(submitted),
      [byAt(accepted), remark(accepted.details.comment)],
      whole(policyCount),
    ];
  });
  return (
    versions.length + portfolios.length > 0 &&
    section(
      "What the figures rest on",
      table({ words: ["Subject", "Version", "Effective", "Proposal", "Approved by"] }, versionRows),
      table(
        { words: ["Portfolio", "Date", "Imported by", "Accepted by"], figures: ["Policies"] },
        portfolioRows,
      ),
    )
  );
}

export function trailSection(
  events: readonly TrailEvent[],
  {
    engineVersion,
    inputsHash,
    resultHash,
  }: { engineVersion: string; inputsHash: string; resultHash: string },
): Content {
  return section(
    "The trail",
    table(
      { words: ["Event", "When", "Who", "What"] },
      events.map(({ sequence, at, actorName, summary }) => [
        sequence,
        unbroken(time(at)),
        unbroken(actorName),
        untitled(summary, events),
      ]),
    ),
    markup`<div class="together">${[
      heading("Checking this memo"),
      paragraph(
        markup`A memo alone proves nothing. On the evidence pack that holds it, ${code("basisbook verify")} ties it to the signed trail and recomputes every figure that Basisbook computed.`,
      ),
      facts({
        Engine: `Basisbook ${engineVersion}`,
        "Inputs, SHA-256": code(inputsHash),
        "Results, SHA-256": code(resultHash),
      }),
    ]}</div>`,
  );
}

/** Each of a proposal's events repeats its title, which the memo already bears. */
function untitled(summary: string, events: readonly TrailEvent[]): string {
  return eventsOf(events, "proposal.created", "proposal.revised").reduce(
    (text, { details }) => text.replace(`, “${details.title}”`, ""),
    summary,
  );
}

export function byAt({ actorName, at }: Pick<TrailEvent, "actorName" | "at">): string {
  return `${actorName}, ${time(at)}`;
}

export function remark(text: string | null): Content {
  return text !== null && paragraph(text, "written");
}
