import { SIGN_ON_ROUTES } from "./accounts/sign-on-routes.js";
import type { Route } from "./route.js";

export const ROUTES: readonly Route[] = [
  // One line for each feature.
  ...SIGN_ON_ROUTES,
];
