export { type Actor, allow, can, type Permission, type Role, ROLES, SYSTEM } from "./accounts/actor.js";
export { Refusal } from "./refusal.js";
