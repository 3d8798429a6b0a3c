import { SIGN_ON_ROUTES } from "./accounts/sign-on-routes.js";
import { AUDIT_ROUTES } from "./audit/audit-routes.js";
import { CLOSE_ROUTES } from "./closes/close-routes.js";
import { COMMITTEE_ROUTES } from "./committee/committee-routes.js";
import { EVIDENCE_ROUTES } from "./evidence/evidence-routes.js";
import { DIFF_ROUTES } from "./diffs/diff-routes.js";
import { MODEL_ROUTES } from "./external-models/model-routes.js";
import { FILE_ROUTES } from "./files/file-routes.js";
import { IMPACT_ROUTES } from "./impacts/impact-routes.js";
import { RATE_CARD_ROUTES } from "./premiums/rate-card-routes.js";
import type { Route } from "./route.js";
import { STUDY_ROUTES } from "./studies/study-routes.js";
import { VALUATION_ROUTES } from "./valuations/valuation-routes.js";
import { VERSION_ROUTES } from "./versions/version-routes.js";
import { TABLE_ROUTES } from "./assumption-tables/table-routes.js";
import { DATA_ROUTES } from "./data/data-routes.js";

export const ROUTES: readonly Route[] = [
  // One line for each feature.
  ...AUDIT_ROUTES,
  ...CLOSE_ROUTES,
  ...COMMITTEE_ROUTES,
  ...EVIDENCE_ROUTES,
  ...DATA_ROUTES,
  ...DIFF_ROUTES,
  ...FILE_ROUTES,
  ...IMPACT_ROUTES,
  ...MODEL_ROUTES,
  ...RATE_CARD_ROUTES,
  ...SIGN_ON_ROUTES,
  ...STUDY_ROUTES,
  ...TABLE_ROUTES,
  ...VALUATION_ROUTES,
  ...VERSION_ROUTES,
];
