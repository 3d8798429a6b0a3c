import "reflect-metadata";
import type { GraphQLSchema } from "graphql";
import { buildSchemaSync, type PubSub } from "type-graphql";
import { AccountResolver } from "./accounts/account-resolver.js";
import { CredentialResolver } from "./accounts/credential-resolver.js";
import { GroupResolver } from "./accounts/group-resolver.js";
import { SignInResolver } from "./accounts/sign-in-resolver.js";
import { AuditResolver } from "./audit/audit-resolver.js";
import { BasisRatesResolver, VersionDiffResolver } from "./diffs/diff-resolvers.js";
import { CurrencyResolver } from "./currency/currency-resolver.js";
import { CurveResolver } from "./curves/curve-resolver.js";
import { ExternalModelQueries } from "./external-models/model-types.js";
import { ExternalModelResolver, ModelImpactResolver } from "./external-models/model-resolvers.js";
import { ReconciliationResolver, ReleaseResolver } from "./external-models/release-resolvers.js";
import { RunnerResolver } from "./external-models/runner-resolver.js";
import { FileResolver } from "./files/file-resolver.js";
import { ImpactFindingsResolver } from "./impacts/findings-resolver.js";
import { CombinedImpactResolver, DraftImpactResolver } from "./impacts/trial-resolvers.js";
import { TrialResolver } from "./proposals/trial-resolver.js";
import { ShrinkageResolver } from "./portfolios/shrinkage-resolver.js";
import { ImpactResolver, ReserveImpactResolver } from "./impacts/impact-resolver.js";
import { InventoryResolver, TableInventoryResolver } from "./committee/inventory-resolver.js";
import { DeclarationResolver, RegisterResolver, SignOffResolver } from "./committee/register-resolvers.js";
import { CommitteeReportResolver } from "./committee/report-resolver.js";
import { JobResolver } from "./jobs/job-resolver.js";
import { countAnswers } from "./limits/answer-size.js";
import { NotificationResolver } from "./notifications/notification-resolver.js";
import { WebhookResolver } from "./notifications/webhook-resolver.js";
import { PortfolioPoliciesResolver, ValuationPoliciesResolver } from "./portfolios/policy-resolvers.js";
import { PortfolioResolver } from "./portfolios/portfolio-resolver.js";
import { ChangeResolver, PreviewResolver } from "./proposals/change-resolvers.js";
import { ProposalResolver } from "./proposals/proposal-resolver.js";
import { SafeguardResolver } from "./proposals/safeguard-resolver.js";
import { WorkflowResolver } from "./proposals/workflow-resolver.js";
import { DateTimeScalar } from "./scalars.js";
import { ProposalRequestsResolver, ReviewRequestResolver } from "./review-requests/request-resolvers.js";
import { SearchResolver } from "./search/search-resolver.js";
import { CitedStudyResolver, DriftResolver, StudyResolver } from "./studies/study-resolvers.js";
import { CloseResolver } from "./closes/close-resolver.js";
import { CloseGroupResolver, CloseRunResolver } from "./closes/run-resolvers.js";
import { MarginResolver } from "./valuations/margin-resolver.js";
import { ValuationResolver } from "./valuations/valuation-resolver.js";
import { PremiumResolver } from "./premiums/premium-resolver.js";
import { QuoteResolver } from "./premiums/quote-resolver.js";
import { RateCardResolver } from "./premiums/rate-card-resolver.js";
import { ValuedPolicyResolver } from "./premiums/valued-policy-resolver.js";
import { SubjectResolver } from "./versions/subject-resolvers.js";
import {
  ApprovalPolicyVersionResolver,
  BasisVersionResolver,
  ProductVersionResolver,
  VersionResolver,
} from "./versions/version-resolvers.js";
import {
  AssumptionTableResolver,
  TableContentResolver,
  TableUseResolver,
} from "./assumption-tables/table-resolvers.js";

const RESOLVERS = [
  // One line for each resolver.
  AccountResolver,
  ApprovalPolicyVersionResolver,
  AssumptionTableResolver,
  AuditResolver,
  BasisRatesResolver,
  BasisVersionResolver,
  ChangeResolver,
  CitedStudyResolver,
  CombinedImpactResolver,
  CredentialResolver,
  CurrencyResolver,
  DraftImpactResolver,
  DriftResolver,
  CurveResolver,
  ExternalModelQueries,
  ExternalModelResolver,
  ModelImpactResolver,
  ReconciliationResolver,
  ReleaseResolver,
  RunnerResolver,
  FileResolver,
  GroupResolver,
  ImpactResolver,
  ImpactFindingsResolver,
  ShrinkageResolver,
  InventoryResolver,
  RegisterResolver,
  DeclarationResolver,
  SignOffResolver,
  CommitteeReportResolver,
  JobResolver,
  MarginResolver,
  NotificationResolver,
  PortfolioPoliciesResolver,
  PortfolioResolver,
  PremiumResolver,
  PreviewResolver,
  ProductVersionResolver,
  ProposalResolver,
  QuoteResolver,
  RateCardResolver,
  ReserveImpactResolver,
  ProposalRequestsResolver,
  ReviewRequestResolver,
  SearchResolver,
  SignInResolver,
  StudyResolver,
  SubjectResolver,
  TableContentResolver,
  TableInventoryResolver,
  TableUseResolver,
  TrialResolver,
  ValuationPoliciesResolver,
  ValuationResolver,
  CloseResolver,
  CloseRunResolver,
  CloseGroupResolver,
  VersionDiffResolver,
  ValuedPolicyResolver,
  VersionResolver,
  WebhookResolver,
  WorkflowResolver,
  SafeguardResolver,
] as const;

/** type-graphql insists on one. Every subscription brings its own `subscribe`, fed by PostgreSQL. */
const NO_TOPICS: PubSub = {
  publish() {},
  subscribe() {
    throw new Error("A subscription needs its own `subscribe`.");
  },
};

let schema: GraphQLSchema | undefined;

export function apiSchema(): GraphQLSchema {
  return (schema ??= countAnswers(
    buildSchemaSync({
      resolvers: RESOLVERS,
      scalarsMap: [{ type: Date, scalar: DateTimeScalar }],
      pubSub: NO_TOPICS,
      validate: false,
    }),
  ));
}
