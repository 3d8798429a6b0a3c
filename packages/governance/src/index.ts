export { type Actor, allow, can, type Permission, type Role, ROLES, SYSTEM } from "./accounts/actor.js";
export { Refusal } from "./refusal.js";
export { type CheckResult, checkResult, type Finding } from "./checks/check.js";
export type * from "./diffs/diff.js";
export type { Conflict, Merge, Side } from "./merging/conflict.js";
export { type Installation, onChange, openInstallation } from "./installation.js";
export { mergeDocuments } from "./merging/merge-documents.js";
