import { Refusal } from "./refusal.js";

export const ROLES = [
  "actuary",
  "reviewer",
  "chief-actuary",
  "auditor",
  "reader",
  "admin",
  "runner",
] as const;
export type Role = (typeof ROLES)[number];

/** Who is acting. */
export interface Actor {
  /** The account's id. */
  readonly id: string;
  readonly name: string;
  readonly roles: readonly Role[];
  /** Acting through a token or a password that someone else made, and so could be using. */
  readonly delegated?: boolean;
}

/** Basisbook itself, and the operator at the server's command line. */
export const SYSTEM: Actor = { id: "system", name: "system", roles: ROLES };

const GRANTED_TO = {
  "read approved figures": ["actuary", "reviewer", "chief-actuary", "auditor", "reader"],
  "read working papers": ["actuary", "reviewer", "chief-actuary", "auditor"],
  "read the trail": ["actuary", "reviewer", "chief-actuary", "auditor", "admin"],
  propose: ["actuary"],
  comment: ["actuary", "reviewer", "chief-actuary"],
  "run calculations": ["actuary", "reviewer", "chief-actuary"],
  review: ["reviewer", "chief-actuary"],
  "read accounts and jobs": ["auditor", "admin"],
  administer: ["admin"],
  "report runs": ["runner"],
} as const satisfies Record<string, readonly Role[]>;
export type Permission = keyof typeof GRANTED_TO;
export const PERMISSIONS = Object.keys(GRANTED_TO) as readonly Permission[];

/** Why the actor may not do this, or nothing if they may. */
export function objection(actor: Actor, permission: Permission): string | undefined {
  const roles = GRANTED_TO[permission];
  if (!roles.some((role) => actor.roles.includes(role))) {
    // "propose" also guards uploads, imports, studies, closes, releases and reconciliations.
    const deed = permission === "propose" ? "do this" : permission;
    return `To ${deed} you need one of these roles: ${roles.join(", ")}.`;
  }
  if (permission !== "review") return undefined;
  if (actor.roles.includes("admin")) return "Administrators cannot review: they control who holds each role.";
  if (actor.delegated) {
    return "A token or password made by someone else cannot review. Sign in with a password that you chose.";
  }
  return undefined;
}

export function can(actor: Actor, permission: Permission): boolean {
  return objection(actor, permission) === undefined;
}

export function allow(actor: Actor, permission: Permission): void {
  const reason = objection(actor, permission);
  if (reason) throw new Refusal("FORBIDDEN", reason);
}
