import type { Transaction } from "@basisbook/db";
import type { Report, ReportCell, ReportColumn } from "@basisbook/formats";
import { type Actor, allow } from "../actor.js";
import type { Installation } from "../installation.js";
import { listedEvent } from "../trail/event.js";
import { eventBatches, type EventFilter } from "../trail/list-events.js";

const COLUMNS: readonly ReportColumn[] = [
  { heading: "Sequence", format: "integer" },
  { heading: "Time (UTC)", format: "time" },
  ...["Person", "Action", "Summary", "Proposal", "Subject", "Keys", "Details", "Hash"].map((heading) => ({
    heading,
  })),
];

/** The events that match, for reading in a spreadsheet. Only the JSON Lines export can be verified. */
export function trailReport({ db }: Installation, actor: Actor, filter: EventFilter): Report {
  allow(actor, "read the trail");
  return { title: "Audit trail", sheets: [{ name: "Events", columns: COLUMNS, rows: rowsOf(db, filter) }] };
}

async function* rowsOf(db: Transaction, filter: EventFilter): AsyncGenerator<ReportCell[]> {
  for await (const rows of eventBatches(db, filter)) {
    for (const row of rows) {
      const { sequence, at, actorName, action, summary, proposalId, subjectId, keys, hash } =
        listedEvent(row);
      yield [
        sequence,
        at,
        actorName,
        action,
        summary,
        proposalId,
        subjectId,
        keys.join(" "),
        row.details,
        hash,
      ];
    }
  }
}
