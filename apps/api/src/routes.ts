import { SIGN_ON_ROUTES } from "./accounts/sign-on-routes.js";
import { AUDIT_ROUTES } from "./audit/audit-routes.js";
import type { Route } from "./route.js";

export const ROUTES: readonly Route[] = [
  // One line for each feature.
  ...AUDIT_ROUTES,
  ...SIGN_ON_ROUTES,
];
