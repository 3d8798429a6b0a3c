import { expect, it } from "vitest";
import { freshInstallation } from "../../../../test/support/fresh-installation.js";
import { SYSTEM } from "../actor.js";
import { createAccount } from "./accounts.js";
import { createGroup, groupNamed, updateGroup } from "./groups.js";
import { signOn } from "./single-sign-on.js";

it("records each change of membership, by hand or by sign-on, and refuses one whole", async () => {
  const installation = await freshInstallation();
  const { db } = installation;
  const reviewer = await createAccount(installation, SYSTEM, { name: "reviewer", roles: ["reviewer"] });
  const members = async () => (await groupNamed(db, "life")).members.map(({ name }) => name);
  const arrive = (groups: string[], roles: ["reviewer"] | undefined) =>
    signOn(
      installation,
      { issuer: "https://provider.test", subject: "1", names: ["visitor"], email: undefined, roles, groups },
      { address: "test", hours: 1 },
    );

  await expect(createGroup(installation, reviewer, { name: "Life" })).rejects.toThrow(/To administer/);
  await expect(
    createGroup(installation, SYSTEM, { name: "Life", add: ["reviewer", "nobody"] }),
  ).rejects.toThrow(/nobody/);
  await createGroup(installation, SYSTEM, {
    name: "Life",
    add: ["reviewer"],
    signOnGroups: ["life-committee"],
  });
  await expect(createGroup(installation, SYSTEM, { name: "LIFE" })).rejects.toThrow(
    'There is a group "Life"',
  );

  await arrive(["life-committee"], ["reviewer"]);
  await arrive(["life-committee"], ["reviewer"]);
  // Groups that the provider left out are not groups that were taken away.
  await arrive([], undefined);
  expect(await members()).toEqual(["reviewer", "visitor"]);
  await arrive(["others"], ["reviewer"]);
  await expect(updateGroup(installation, SYSTEM, "Life", { add: ["visitor"] })).rejects.toThrow(
    /identity provider decides/,
  );
  await updateGroup(installation, SYSTEM, "Life", { remove: ["reviewer"] });
  expect(await members()).toEqual([]);

  const events = await db.auditEvent.findMany({
    where: { OR: [{ action: { startsWith: "group." } }, { action: { startsWith: "member." } }] },
    orderBy: { sequence: "asc" },
  });
  expect(events.map(({ summary }) => summary)).toEqual([
    "Created the group Life.",
    "Set the sign-on groups that fill Life: life-committee.",
    "Added reviewer to the group Life.",
    "Added visitor to the group Life, as the identity provider says.",
    "Removed visitor from the group Life, as the identity provider says.",
    "Removed reviewer from the group Life.",
  ]);
});
