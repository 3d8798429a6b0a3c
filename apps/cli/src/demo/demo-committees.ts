/** Who approves what, and the register of assumptions. */
import {
  listVersions,
  type ProposalInput,
  recordJudgement,
  signOff,
  versionsOf,
} from "@basisbook/governance";
import { createAccount, createGroup, SYSTEM } from "@basisbook/ledger";
import type { Company } from "./company.js";
import { MODEL } from "./demo-model.js";

export const COMMITTEES = {
  mortality: "Mortality committee",
  behavior: "Behavior committee",
  valuation: "Valuation committee",
};

/** Each committee has a member who can sign in with one click, and the annual review needs two different ones. */
export async function formCommittees({ installation, staff }: Company): Promise<void> {
  for (const name of ["medical-director", "product-actuary"])
    await createAccount(installation, SYSTEM, { name, roles: ["reviewer"] });
  const members = {
    [COMMITTEES.mortality]: ["reviewer", "medical-director"],
    [COMMITTEES.behavior]: ["chief-actuary", "product-actuary"],
    [COMMITTEES.valuation]: ["reviewer", "chief-actuary"],
  };
  for (const [name, add] of Object.entries(members))
    await createGroup(installation, staff.admin, { name, add });
}

const POLICY = {
  reviewers: 1,
  materialReviewers: 2,
  materialChiefActuaries: 1,
  totalThreshold: 0.01,
  productThreshold: 0.05,
  premiumThreshold: 0.05,
  areas: [
    {
      name: "Mortality and morbidity",
      covers: [{ sections: ["mortality", "morbidity"] }, { kind: "table", key: `${MODEL}/mortality` }],
      group: COMMITTEES.mortality,
      approvals: 1,
      productAmount: 250_000,
    },
    {
      name: "Policyholder behavior",
      covers: [{ sections: ["lapse"] }, { kind: "table", key: `${MODEL}/lapse` }],
      group: COMMITTEES.behavior,
      approvals: 1,
      productAmount: 250_000,
    },
    {
      name: "Interest and expenses",
      covers: [{ sections: ["interest", "currentInterest", "expenses"] }],
      group: COMMITTEES.valuation,
      approvals: 1,
      totalAmount: 1_000_000,
    },
  ],
};

type Entry = [section: string, riskTier: string, source: string, limitations?: string];

const AS_FILED = "The valuation manual that the company has filed";
const CONVENTIONS: Entry[] = [
  ["method", "low", "The accounting and valuation policies"],
  ["conventions", "low", "The accounting and valuation policies"],
];
const PRESCRIBED: Entry[] = [
  ...CONVENTIONS,
  ["mortality", "medium", AS_FILED, "A made-up table stands in for the prescribed one."],
  ["interest", "medium", "The maximum valuation rate of each issue year"],
];

const REGISTER: Record<string, { owner: string; entries: Entry[] }> = {
  "best-estimate": {
    owner: "Experience studies team",
    entries: [
      ...CONVENTIONS,
      [
        "mortality",
        "high",
        "Our own five-year study, weighted by its credibility against the table",
        "We have no experience after the level period, and little over age 80. Annuitants' rates are a reinsurer's.",
      ],
      [
        "lapse",
        "high",
        "Our own five-year study",
        "The shock lapse rests on industry data. Lapses do not vary with interest rates.",
      ],
      [
        "morbidity",
        "medium",
        "The pricing tables of the closed health block",
        "The block has too few claims for a study of its own.",
      ],
      ["expenses", "low", "The yearly expense study"],
      ["interest", "low", "The investment plan", "No reserve is discounted at this rate."],
    ],
  },
  gaap: {
    owner: "Financial reporting team",
    entries: [
      CONVENTIONS[0]!,
      ["interest", "medium", "The single-A yield of each issue year, locked in"],
      [
        "currentInterest",
        "high",
        "The single-A curve of each quarter-end",
        "Beyond 30 years the last forward rate goes on.",
      ],
    ],
  },
  pricing: {
    owner: "Product team",
    entries: [
      ["interest", "medium", "The investment plan's yields, less a margin"],
      ["margins", "medium", "The pricing guidelines"],
      ["pricing", "low", "The pricing guidelines"],
    ],
  },
  solvency: {
    owner: "Financial reporting team",
    entries: [
      ["currentInterest", "low", "The risk-free curve of each quarter-end"],
      [
        "riskMargin",
        "low",
        "The European parent's reporting instructions",
        "It covers the health block only, and leaves out health risks.",
      ],
    ],
  },
  stat: { owner: "Valuation team", entries: [...PRESCRIBED, ["morbidity", "low", AS_FILED]] },
  "stat-xxx": { owner: "Valuation team", entries: PRESCRIBED },
  "stat-vm20": { owner: "Valuation team", entries: PRESCRIBED },
};

const TABLE_TIERS = { lapse: "high", mortality: "medium", terms: "medium", "tables/surrender_charge": "low" };

export async function adoptPolicy(company: Company, effectiveFrom: string): Promise<void> {
  const register: NonNullable<ProposalInput["register"]> = [
    ...Object.entries(REGISTER).flatMap(([basis, { owner, entries }]) =>
      entries.map(([section, riskTier, source, limitations]) => ({
        basis,
        section,
        owner,
        riskTier,
        source,
        limitations,
      })),
    ),
    ...Object.entries(TABLE_TIERS).map(([name, riskTier]) => ({ table: `${MODEL}/${name}`, riskTier })),
  ];
  const proposal = await company.submit({
    title: "The committees and the register",
    rationale:
      "The assumption governance policy gives each area to a committee, and each assumption an owner, a risk tier and a yearly review.",
    effectiveFrom,
    approvalPolicy: { document: POLICY },
    register,
  });
  await company.approve(proposal, "It says what the written policy says.");
}

async function signOffLatest(
  { installation, staff }: Company,
  subject: { kind: "basis" | "table"; key: string },
  comment: string,
  sections?: string[],
): Promise<void> {
  const version = versionsOf(await listVersions(installation, SYSTEM), subject).length;
  const isBehavior = sections?.includes("lapse") || subject.key.endsWith("/lapse");
  await signOff(installation, staff[isBehavior ? "chief-actuary" : "reviewer"], {
    ...subject,
    version,
    comment,
    sections,
  });
}

/** Last year's annual review found nothing to change. */
export async function signOffExperience(company: Company): Promise<void> {
  const { installation, staff } = company;
  const basis = { kind: "basis", key: "best-estimate" } as const;
  await signOffLatest(
    company,
    basis,
    "Deaths are above expected, but not yet credibly. Look again next year.",
    ["mortality"],
  );
  await signOffLatest(company, basis, "Later lapses are low. We want a second year of it before we move.", [
    "lapse",
  ]);
  await recordJudgement(installation, staff["chief-actuary"], {
    basis: basis.key,
    section: "lapse",
    decision: "Keep the shock lapse at 90%.",
    reason:
      "Our premiums jump about tenfold after the level period, and industry studies of such jumps find about this.",
  });
  await recordJudgement(installation, staff.reviewer, {
    basis: basis.key,
    section: "mortality",
    decision: "Keep improvement at 0.5% a year.",
    reason: "Five years of our own deaths cannot show a trend, so it follows the population's over twenty.",
  });
}

/** All the rest but the best estimate's morbidity, whose review is left overdue. */
export async function signOffTheRest(company: Company): Promise<void> {
  const comment = "Checked against its source. No change is needed.";
  for (const key of Object.keys(REGISTER)) {
    const sections = key === "best-estimate" ? ["method", "conventions", "interest", "expenses"] : undefined;
    await signOffLatest(company, { kind: "basis", key }, comment, sections);
  }
  for (const name of Object.keys(TABLE_TIERS))
    await signOffLatest(company, { kind: "table", key: `${MODEL}/${name}` }, comment);
}
