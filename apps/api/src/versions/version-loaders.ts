import { type Clocks, listVersions, listVersionsInForce, versionsOf } from "@basisbook/governance";
import { type PinnedVersion, sameSubject, type Subject, type Version } from "@basisbook/review";
import { batched, type Context } from "../context.js";

export const historyOf = batched(async ({ installation, actor }, subjects: readonly Subject[]) => {
  const history = await listVersions(installation, actor);
  return subjects.map((subject) => versionsOf(history, subject));
});

const allInForce = batched(
  ({ installation, actor }, points: readonly Clocks[]) =>
    Promise.all(points.map((clocks) => listVersionsInForce(installation, actor, clocks))),
  ({ asOf, knownAt }) => `${asOf} ${knownAt?.getTime()}`,
);

export async function inForce(
  context: Context,
  subject: Subject,
  clocks: Clocks,
): Promise<Version | undefined> {
  return (await allInForce(context, clocks)).find((version) => sameSubject(version, subject));
}

export async function pinnedVersion(context: Context, pinned: PinnedVersion): Promise<Version> {
  return (await historyOf(context, pinned))[pinned.number - 1]!;
}
