import { createGroup, type Group, listGroups, SYSTEM, updateGroup } from "@basisbook/ledger";
import type { DataOptions } from "../installation/data-option.js";
import { withInstallation } from "../installation/with-installation.js";

export interface GroupOptions extends DataOptions {
  readonly add?: string[];
  readonly remove?: string[];
  /** False for --no-sign-on. */
  readonly signOn?: string[] | false;
  readonly json?: boolean;
}

const changesOf = ({ add, remove, signOn }: GroupOptions): Parameters<typeof updateGroup>[3] => ({
  add,
  remove,
  signOnGroups: signOn === false ? [] : signOn,
});

export async function runCreate(name: string, options: GroupOptions): Promise<void> {
  const group = await withInstallation(options, (installation) =>
    createGroup(installation, SYSTEM, { name, ...changesOf(options) }),
  );
  console.log(options.json ? JSON.stringify(dataOf(group)) : lineOf(group));
}

export async function runUpdate(name: string, options: GroupOptions): Promise<void> {
  const group = await withInstallation(options, (installation) =>
    updateGroup(installation, SYSTEM, name, changesOf(options)),
  );
  console.log(options.json ? JSON.stringify(dataOf(group)) : lineOf(group));
}

export async function runList(options: GroupOptions): Promise<void> {
  const groups = await withInstallation(options, (installation) => listGroups(installation, SYSTEM));
  if (options.json) console.log(JSON.stringify(groups.map(dataOf)));
  else console.log(groups.map(lineOf).join("\n") || "There are no groups.");
}

function dataOf({ name, signOnGroups, members }: Group): object {
  return { name, signOnGroups, members: members.map((member) => member.name) };
}

function lineOf({ name, signOnGroups, members }: Group): string {
  const filled = signOnGroups.length > 0 ? ` (filled from ${signOnGroups.join(", ")})` : "";
  return `${name}${filled}: ${members.map((member) => member.name).join(", ") || "no members"}`;
}
