import { createAccount, type Installation, ROLES, SYSTEM } from "@basisbook/governance";

/** Builds the demo's made-up company in an empty installation, while workers run. */
export async function seedDemo(installation: Installation): Promise<void> {
  for (const role of ROLES) await createAccount(installation, SYSTEM, { name: role, roles: [role] });
}
