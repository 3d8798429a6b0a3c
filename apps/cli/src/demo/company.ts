import type { BasisDocument } from "@basisbook/calc";
import {
  acceptPortfolio,
  createProposal,
  type Decision,
  documentOf,
  findProposals,
  importPortfolio,
  JOB_DEFINITIONS,
  listVersions,
  type Proposal,
  type ProposalInput,
  reviewProposal,
  submitProposal,
  versionsOf,
} from "@basisbook/governance";
import {
  type Actor,
  createAccount,
  type Installation,
  type Role,
  ROLES,
  runDueJobs,
  SYSTEM,
  uploadFile,
} from "@basisbook/ledger";

const STEP_MS = 7 * 60_000;

/** The demo's staff, working through the real workflow on a clock that starts in the past. */
export class Company {
  readonly installation: Installation;
  readonly staff = {} as Record<Role, Actor>;
  private clock = 0;

  constructor(installation: Installation) {
    this.installation = { ...installation, now: () => new Date(this.clock) };
  }

  /** Moves on to the morning of a later day. */
  async turnTo(date: string): Promise<void> {
    this.clock = Math.max(this.clock, Date.parse(`${date}T09:00:00Z`));
    await this.settle();
  }

  /** Lets some minutes pass, and does the jobs that are due. */
  async settle(): Promise<void> {
    await runDueJobs(this.installation, JOB_DEFINITIONS);
    this.clock += STEP_MS;
  }

  async hire(): Promise<void> {
    for (const role of ROLES.filter((role) => role !== "runner")) {
      this.staff[role] = await createAccount(this.installation, SYSTEM, { name: role, roles: [role] });
    }
  }

  async upload(name: string, text: string): Promise<string> {
    return (await uploadFile(this.installation, this.staff.actuary, { name, bytes: [Buffer.from(text)] })).id;
  }

  /** A change to the latest version of a basis. */
  async edited(
    key: string,
    edit: (basis: BasisDocument) => void,
  ): Promise<{ key: string; basedOn: number; document: BasisDocument }> {
    const latest = versionsOf(await listVersions(this.installation, SYSTEM), { kind: "basis", key }).at(-1)!;
    const document = structuredClone(await documentOf(this.installation, latest)) as BasisDocument;
    edit(document);
    return { key, basedOn: latest.number, document };
  }

  async draft(input: ProposalInput): Promise<Proposal> {
    const proposal = await createProposal(this.installation, this.staff.actuary, input);
    await this.settle();
    return proposal;
  }

  /** A draft, or what to draft. */
  async submit(given: ProposalInput | Proposal): Promise<Proposal> {
    const draft = "id" in given ? given : await this.draft(given);
    const proposal = await submitProposal(this.installation, this.staff.actuary, draft);
    await this.settle();
    return proposal;
  }

  async review({ id }: Proposal, role: Role, decision: Decision, comment: string): Promise<Proposal> {
    const [current] = await findProposals(this.installation, SYSTEM, [id]);
    const proposal = await reviewProposal(this.installation, this.staff[role], {
      id,
      impactId: current!.impactId,
      decision,
      comment,
    });
    await this.settle();
    return proposal;
  }

  /** By the reviewer, and by the chief actuary too if the change is material. */
  async approve(proposal: Proposal, comment: string): Promise<void> {
    const { status } = await this.review(proposal, "reviewer", "APPROVE", comment);
    if (status !== "APPROVED") await this.review(proposal, "chief-actuary", "APPROVE", "Agreed.");
  }

  async takeIn(name: string, date: string, policies: string, actuals?: string): Promise<void> {
    const { id } = await importPortfolio(this.installation, this.staff.actuary, {
      name,
      date,
      policiesFileId: await this.upload(`${name}-policies-${date}.csv`, policies),
      actualsFileId: actuals && (await this.upload(`${name}-actuals-${date}.csv`, actuals)),
    });
    await this.settle();
    await acceptPortfolio(this.installation, this.staff.reviewer, {
      id,
      comment: "Counts and sums agree with the administration system.",
    });
    await this.settle();
  }
}
