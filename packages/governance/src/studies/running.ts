import { randomUUID } from "node:crypto";
import { InputError, parseWith, studyTermsSchema } from "@basisbook/calc";
import { policyFileOptionsSchema } from "@basisbook/formats";
import {
  type Actor,
  allow,
  commit,
  databaseArchive,
  dateOf,
  enqueue,
  type Installation,
  openFile,
  storeContent,
} from "@basisbook/ledger";
import { parentOf, pinned, type Version } from "@basisbook/review";
import { z } from "zod";
import { inForceOrFirst, readHistory, type VersionHistory, versionsOf } from "../versions/history.js";
import { loadStudy, type Study, type StudyInputs } from "./study.js";

const inputSchema = studyTermsSchema.safeExtend({
  title: z.string().trim().min(1, "Give the study a title.").max(150, "Keep the title to 150 characters."),
  censusFileId: z.string(),
  censusOptions: policyFileOptionsSchema.optional(),
  basisKey: z.string(),
  /** Default: the one in force today. */
  basisVersion: z.int().optional(),
});
export type StudyInput = z.input<typeof inputSchema>;

/** Only for ordering jobs, before the file has been read. */
const TYPICAL_ROW_BYTES = 60;

/** Queues a study. Whatever is wrong with the census itself fails its job. */
export function runStudy(installation: Installation, actor: Actor, input: StudyInput): Promise<Study> {
  allow(actor, "propose");
  const {
    title,
    censusFileId,
    censusOptions = {},
    basisKey,
    basisVersion,
    ...terms
  } = parseWith(inputSchema, input);
  return commit(installation, actor, async (tx) => {
    const { name, size } = await openFile(tx.db, censusFileId, "censusFileId");
    const history = await readHistory(tx.db);
    const version = chosenVersion(history, basisKey, basisVersion, dateOf(tx.at));
    const parent = await parentOf(
      version,
      inForceOrFirst(history, dateOf(tx.at)),
      databaseArchive(tx.db).load,
    );
    const census = { fileId: censusFileId, name, options: censusOptions };
    const inputs: StudyInputs = {
      format: 1,
      terms,
      census,
      basis: pinned([version])[0]!,
      ...(parent && { parent: pinned([parent])[0]! }),
    };
    const inputsHash = await storeContent(tx.db, inputs);
    const id = randomUUID();
    const { decrement } = terms;
    await tx.db.study.create({
      data: {
        id,
        title,
        basisKey,
        decrement,
        inputsHash,
        createdById: actor.id,
        createdByName: actor.name,
        createdAt: tx.at,
      },
    });
    await enqueue(tx, { id, kind: "study", size: size / TYPICAL_ROW_BYTES });
    await tx.record({
      action: "study.requested",
      summary: `Started the study “${title}” of ${name}, against version ${version.number} of basis ${basisKey}`,
      keys: [basisKey],
      subjectId: id,
      details: { title, inputsHash },
    });
    return (await loadStudy(tx.db, id))!;
  });
}

function chosenVersion(
  history: VersionHistory,
  key: string,
  number: number | undefined,
  today: string,
): Version {
  const versions = versionsOf(history, { kind: "basis", key });
  if (versions.length === 0)
    throw InputError.at("basisKey", `There is no basis "${key}". Name one that has been approved.`);
  const version = number === undefined ? inForceOrFirst(versions, today)[0] : versions[number - 1];
  if (version) return version;
  if (number === undefined)
    throw InputError.at("basisVersion", `Basis ${key} is retired. Name the version to study.`);
  throw InputError.at(
    "basisVersion",
    `Basis ${key} has no version ${number}. Its latest is ${versions.length}.`,
  );
}
