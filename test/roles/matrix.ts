/** Who may use each root field and each route. Written out apart from the code that enforces it. */
import type { Role } from "@basisbook/ledger";
import type { World } from "./world.js";

export type Caller = Role | "nobody";
export type Audience = readonly Caller[];

export const ACTUARY: Audience = ["actuary"];
export const REVIEWERS: Audience = ["reviewer", "chief-actuary"];
export const ACTUARIAL: Audience = [...ACTUARY, ...REVIEWERS];
export const WORKING_PAPERS: Audience = [...ACTUARIAL, "auditor"];
export const APPROVED_FIGURES: Audience = [...WORKING_PAPERS, "reader"];
export const TRAIL: Audience = [...WORKING_PAPERS, "admin"];
export const OVERSIGHT: Audience = ["auditor", "admin"];
export const ADMIN: Audience = ["admin"];
export const RUNNER: Audience = ["runner"];
export const SIGNED_IN: Audience = [...APPROVED_FIGURES, "admin", ...RUNNER];
export const ANYONE: Audience = [...SIGNED_IN, "nobody"];

type Ids = World["ids"];
type Row = readonly [Audience, args?: string];

const POLICY = '{ product: "WL", issueAge: 40, sumAssured: 1000, sex: F, riskClass: "nonsmoker" }';
const PROPOSAL = `{
  title: "A product", rationale: "To try.", effectiveFrom: "2030-01-01",
  products: [{ document: { code: "NEW", kind: "whole-life", bases: { statutory: "stat", gaap: "gaap" } } }]
}`;

export const studyOf = (census: string) =>
  `input: { title: "Lapses", basisKey: "gaap", censusFileId: "${census}", decrement: LAPSE, statuses: ["Lapse"], start: "2015-01-01", end: "2024-12-31" }`;

export const queries = (ids: Ids): Record<string, Row> => ({
  signInOptions: [ANYONE],
  me: [SIGNED_IN],
  currency: [SIGNED_IN],
  accounts: [OVERSIGHT],
  groups: [TRAIL],
  jobs: [OVERSIGHT],
  webhooks: [ADMIN],
  deliveries: [ADMIN],

  auditEvents: [TRAIL],
  auditActions: [TRAIL],
  auditActorNames: [TRAIL],
  auditCheckpoint: [TRAIL],
  inclusionProof: [TRAIL, "sequence: 1"],
  consistencyProof: [TRAIL, "oldSize: 1"],
  verifyTrail: [TRAIL],
  signingProblem: [TRAIL],

  search: [APPROVED_FIGURES, 'text: "stat"'],
  bases: [APPROVED_FIGURES],
  basis: [APPROVED_FIGURES, 'key: "stat"'],
  products: [APPROVED_FIGURES],
  product: [APPROVED_FIGURES, 'code: "WL"'],
  assumptionTables: [APPROVED_FIGURES],
  assumptionTable: [APPROVED_FIGURES, 'key: "ul/lapse"'],
  tableContent: [APPROVED_FIGURES, `contentHash: "${ids.table}"`],
  tableDiff: [APPROVED_FIGURES, `after: "${ids.table}"`],
  adoption: [ACTUARY, 'modelKey: "ul", files: []'],
  approvalPolicy: [APPROVED_FIGURES],
  curves: [APPROVED_FIGURES],
  curve: [APPROVED_FIGURES, 'key: "treasury"'],
  externalModels: [APPROVED_FIGURES],
  externalModel: [APPROVED_FIGURES, 'key: "ul"'],
  assumptionReleases: [APPROVED_FIGURES],
  assumptionRelease: [APPROVED_FIGURES, 'name: "first"'],
  versionsInForce: [APPROVED_FIGURES],
  upcomingVersions: [APPROVED_FIGURES],
  premium: [APPROVED_FIGURES, `policy: ${POLICY}`],
  premiums: [APPROVED_FIGURES, `policies: [${POLICY}]`],
  rateCard: [APPROVED_FIGURES, 'product: "TERM", input: { issueAges: [40] }'],
  portfolio: [APPROVED_FIGURES, `id: "${ids.portfolio}"`],
  portfolios: [APPROVED_FIGURES, "accepted: true"],
  currentPortfolios: [APPROVED_FIGURES],
  valuation: [APPROVED_FIGURES, `id: "${ids.valuation}"`],
  currentValuation: [APPROVED_FIGURES],
  margins: [APPROVED_FIGURES, 'basis: "stat"'],

  proposal: [WORKING_PAPERS, `id: "${ids.inReview}"`],
  proposals: [WORKING_PAPERS],
  register: [WORKING_PAPERS],
  committeeReport: [WORKING_PAPERS, 'from: "2000-01-01", to: "2100-01-01"'],
  combinedImpact: [WORKING_PAPERS, 'id: "none"'],
  reviewsAskedOfMe: [WORKING_PAPERS],
  proposalAreaNames: [WORKING_PAPERS],
  proposalAuthorNames: [WORKING_PAPERS],
  modelReconciliation: [WORKING_PAPERS, 'id: "none"'],
  file: [WORKING_PAPERS, `id: "${ids.file}"`],
  uploadedRates: [WORKING_PAPERS],
  inspectFile: [WORKING_PAPERS, `id: "${ids.file}", purpose: POLICIES`],
  study: [WORKING_PAPERS, `id: "${ids.study}"`],
  studies: [WORKING_PAPERS],
  close: [WORKING_PAPERS, `id: "${ids.close}"`],
  closes: [WORKING_PAPERS],
  closeChecklists: [WORKING_PAPERS],
  previewProposal: [ACTUARY, `input: ${PROPOSAL}`],
  lastImportOptions: [WORKING_PAPERS, 'name: "main"'],
});

/** Fields whose audience is narrower with these arguments. */
export const narrowerQueries = (ids: Ids): [string, ...Row][] => [
  ["portfolio", WORKING_PAPERS, `id: "${ids.unaccepted}"`],
  ["tableContent", WORKING_PAPERS, `contentHash: "${ids.proposedTable}"`],
  ["tableDiff", WORKING_PAPERS, `before: "${ids.proposedTable}", after: "${ids.table}"`],
  ["margins", WORKING_PAPERS, `basis: "stat", valuationId: "${ids.valuation}"`],
  ["portfolios", WORKING_PAPERS],
  ["portfolios", WORKING_PAPERS, "accepted: false"],
  ["valuation", WORKING_PAPERS, `id: "${ids.stress}"`],
  ["rateCard", WORKING_PAPERS, `product: "TERM", input: { marketFileId: "${ids.file}" }`],
];

/** In an order in which each still has something to act on. */
export const mutations = (ids: Ids): Record<string, Row> => ({
  signOut: [ANYONE],
  signIn: [ANYONE, `name: "bystander", password: "${ids.password}"`],
  signInToDemo: [[], "role: ADMIN"],
  changePassword: [SIGNED_IN, 'currentPassword: "none", newPassword: "a long enough password"'],
  createToken: [SIGNED_IN, "input: {}"],
  revokeCredential: [ADMIN, `id: "${ids.token}"`],
  createAccount: [ADMIN, 'input: { name: "newcomer", roles: [ADMIN] }'],
  updateAccount: [ADMIN, `id: "${ids.bystander}", input: { roles: [AUDITOR] }`],
  createGroup: [ADMIN, 'input: { name: "Newcomers" }'],
  updateGroup: [ADMIN, 'name: "Newcomers", input: { add: ["bystander"] }'],
  resetPassword: [ADMIN, `id: "${ids.bystander}", password: "another long password"`],
  stateCurrency: [ADMIN, 'code: "USD"'],
  retryJob: [ADMIN, `id: "${ids.valuation}"`],
  createWebhook: [ADMIN, 'input: { url: "not an address", kinds: [APPROVED] }'],
  testWebhook: [ADMIN, 'id: "none"'],
  deleteWebhook: [ADMIN, 'id: "none"'],
  retryDelivery: [ADMIN, 'id: "none"'],

  requestReview: [
    ACTUARIAL,
    `input: { proposalId: "${ids.inReview}", person: "bystander", dueOn: "2199-01-01" }`,
  ],
  cancelReviewRequest: [ACTUARIAL, 'id: "none"'],
  addComment: [ACTUARIAL, `input: { proposalId: "${ids.inReview}", body: "A remark" }`],
  recordJudgement: [
    ACTUARIAL,
    'input: { basis: "stat", section: "mortality", decision: "Kept", reason: "Few deaths" }',
  ],
  retryImpact: [ACTUARIAL, `id: "${ids.inReview}"`],
  measureDraft: [ACTUARIAL, `id: "${ids.inReview}", revision: 1`],
  measureTogether: [ACTUARIAL, `ids: ["${ids.inReview}", "${ids.approved}"]`],
  stressValuation: [ACTUARIAL, `id: "${ids.valuation}", massLapse: 0.4`],
  measureMargins: [ACTUARIAL, `basis: "stat", valuationId: "${ids.valuation}"`],
  reviewProposal: [REVIEWERS, `id: "${ids.inReview}", decision: APPROVE, impactId: "an earlier one"`],
  liftObjection: [REVIEWERS, `id: "${ids.inReview}"`],
  signOffBasis: [REVIEWERS, 'key: "stat", version: 1, comment: "It still holds."'],
  signOffTable: [REVIEWERS, 'key: "ul/lapse", version: 2, comment: "It still holds."'],
  signClose: [REVIEWERS, `id: "${ids.close}", runId: "an earlier one"`],
  confirmPortfolio: [["chief-actuary"], `id: "${ids.portfolio}"`],
  acceptPortfolio: [REVIEWERS, `id: "${ids.unaccepted}"`],

  announceRunner: [RUNNER, `model: "ul", fingerprint: "${ids.file}"`],
  claimRun: [RUNNER, `model: "ul", fingerprint: "${ids.file}"`],
  renewRun: [RUNNER, 'id: "none"'],
  abandonRun: [RUNNER, 'id: "none"'],
  finishRun: [RUNNER, `input: { id: "none", fingerprint: "${ids.file}", failure: "None." }`],
  enterModelResults: [
    ACTUARY,
    `input: { impactId: "none", model: "ul", beforeFileId: "${ids.file}", afterFileId: "${ids.file}" }`,
  ],
  createAssumptionRelease: [ACTUARY, 'name: "second"'],
  reconcileModel: [ACTUARY, 'input: { model: "ul", files: [] }'],

  importPortfolio: [ACTUARY, `input: { date: "2025-12-31", policiesFileId: "${ids.file}" }`],
  prepareClose: [ACTUARY, 'input: { closingDate: "2025-12-31" }'],
  withdrawClose: [ACTUARY, `id: "${ids.close}"`],
  runStudy: [ACTUARY, studyOf(ids.census)],
  proposeFromStudy: [ACTUARY, `id: "${ids.study}"`],
  readTableFile: [ACTUARY, `input: { fileId: "${ids.file}" }`],
  createProposal: [ACTUARY, `input: ${PROPOSAL}`],
  proposeRollback: [
    ACTUARY,
    'input: { kind: BASIS, key: "stat", toVersion: 1, effectiveFrom: "2030-01-01", rationale: "Back." }',
  ],
  attachEvidence: [ACTUARY, `input: { proposalId: "${ids.inReview}", fileId: "${ids.file}" }`],
  submitProposal: [ACTUARY, `id: "${ids.inReview}", revision: 1`],
  resolveConflicts: [ACTUARY, `id: "${ids.inReview}", revision: 1, choices: []`],
  reviseProposal: [ACTUARY, `id: "${ids.inReview}", revision: 1, input: ${PROPOSAL}`],
  withdrawProposal: [ACTUARY, `id: "${ids.inReview}"`],
});

export const narrowerMutations: [string, ...Row][] = [
  ["createToken", ADMIN, 'input: { accountName: "bystander" }'],
];

export const subscriptions: Record<string, Row> = { notifications: [APPROVED_FIGURES, "after: 0"] };

export const narrowerSubscriptions: [string, ...Row][] = [
  ["notifications", WORKING_PAPERS, "after: 0, kinds: [SUBMITTED]"],
];

/** By method and Express path, with an address to try. `{csv,xlsx}` stands for a route of each. */
export const routes = (ids: Ids): Record<string, readonly [Audience, address?: string]> => ({
  "GET /healthz": [ANYONE],
  "GET /auth/sign-on": [ANYONE],
  "GET /auth/callback": [ANYONE],
  // It has a token of its own.
  "GET /metrics": [[]],
  // What these three then allow is decided field by field.
  "POST /graphql": [SIGNED_IN],
  "GET /graphql": [SIGNED_IN],
  "POST /graphql/stream": [SIGNED_IN],

  "POST /files": [ACTUARY, "/files?name=note.txt"],
  "GET /files/:id": [WORKING_PAPERS, `/files/${ids.file}`],
  "GET /exports/audit.{jsonl,csv,xlsx}": [TRAIL],

  "GET /exports/bases/:key/:number.zip": [APPROVED_FIGURES, "/exports/bases/stat/1.zip"],
  "GET /exports/products/:key/:number.zip": [APPROVED_FIGURES, "/exports/products/WL/1.zip"],
  "GET /exports/bases/:key/:number/tables/:section/:rule.{csv,xml}": [
    APPROVED_FIGURES,
    "/exports/bases/stat/1/tables/mortality/1.*",
  ],
  "GET /exports/bases/:key/diff.{csv,xlsx}": [APPROVED_FIGURES, "/exports/bases/stat/diff.*?from=1&to=1"],
  "GET /exports/bases/:key/margins.{csv,xlsx}": [APPROVED_FIGURES, "/exports/bases/stat/margins.*"],
  "GET /exports/products/:key/diff.{csv,xlsx}": [APPROVED_FIGURES, "/exports/products/WL/diff.*?from=1&to=1"],
  "GET /data/tables/*key.csv": [APPROVED_FIGURES, "/data/tables/ul/lapse.csv?version=1"],
  "GET /data/bases/*key.csv": [APPROVED_FIGURES, "/data/bases/stat.csv?version=1"],
  "GET /exports/tables/:key/diff.{csv,xlsx}": [APPROVED_FIGURES, "/exports/tables/ul%2Flapse/diff.*"],
  "GET /exports/tables/:key/:number.{csv,tsv,fac,xlsx}": [APPROVED_FIGURES, "/exports/tables/ul%2Flapse/1.*"],
  "GET /exports/table-contents/:hash.{csv,tsv,fac,xlsx}": [
    APPROVED_FIGURES,
    `/exports/table-contents/${ids.table}.*`,
  ],
  "GET /exports/bases/:key/:number/final-rates.{csv,xlsx}": [
    APPROVED_FIGURES,
    "/exports/bases/stat/1/final-rates.*",
  ],
  "GET /exports/models/:key/inputs.zip": [APPROVED_FIGURES, "/exports/models/ul/inputs.zip?release=first"],
  "GET /exports/impacts/:id/models/:key/{before.zip,after.zip}": [
    WORKING_PAPERS,
    `/exports/impacts/${ids.modelImpact}/models/ul/*`,
  ],
  "GET /runs/:id/inputs.zip": [RUNNER],
  "GET /exports/rate-cards/:code.{csv,xlsx}": [APPROVED_FIGURES, "/exports/rate-cards/TERM.*?issueAges=40"],

  "GET /exports/proposals/:id/diff.{csv,xlsx}": [WORKING_PAPERS, `/exports/proposals/${ids.inReview}/diff.*`],
  "GET /exports/proposals/:id/{evidence.zip,memo.html}": [
    WORKING_PAPERS,
    `/exports/proposals/${ids.approved}/*`,
  ],
  "GET /exports/impacts/:id.{csv,xlsx}": [WORKING_PAPERS, `/exports/impacts/${ids.impact}.*`],
  "GET /exports/valuations/:id.{csv,xlsx}": [WORKING_PAPERS, `/exports/valuations/${ids.valuation}.*`],
  "GET /exports/valuations/:id/{policies.csv,policies.xlsx,evidence.zip,memo.html}": [
    WORKING_PAPERS,
    `/exports/valuations/${ids.valuation}/*`,
  ],
  "GET /exports/committee-report.{csv,xlsx}": [
    WORKING_PAPERS,
    "/exports/committee-report.*?from=2000-01-01&to=2100-01-01",
  ],
  "GET /exports/closes/:id.{csv,xlsx}": [WORKING_PAPERS, `/exports/closes/${ids.close}.*`],
  "GET /exports/closes/:id/{evidence.zip,memo.html}": [WORKING_PAPERS, `/exports/closes/${ids.close}/*`],
  "GET /exports/studies/:id.{csv,xlsx}": [WORKING_PAPERS, `/exports/studies/${ids.study}.*`],
});
