/** Random people do random things, three at a time, to two bases and the product that takes one or the other. */
import { InputError } from "@basisbook/calc";
import { type Actor, dateOf, Refusal, type Role, SYSTEM, updateAccount } from "@basisbook/ledger";
import fc from "fast-check";
import { GAAP, insurer, person, policiesCsv } from "./insurer.fixture.js";
import { loadProposals } from "./proposal-state/proposal.js";
import { createProposal, reviseProposal, submitProposal, withdrawProposal } from "./proposals/authoring.js";
import { reviewProposal } from "./proposals/reviewing.js";
import { acceptPortfolio } from "./taking-effect/accepting.js";
import { confirmPortfolio } from "./taking-effect/confirming.js";
import { historyAt, takingEffectAfter, versionsInForce } from "./versions/history.js";
import { documentOf } from "./versions/queries.js";

const PEOPLE = [
  person("actuary", "actuary"),
  person("both", "actuary", "reviewer"),
  person("writing chief", "actuary", "chief-actuary"),
  person("reviewer", "reviewer"),
  person("chief", "chief-actuary"),
  person("admin", "admin", "reviewer"),
  person("reader", "reader"),
];
/** What may become of the two whose roles change. */
const STANDINGS: readonly { roles: Role[]; disabled: boolean }[] = [
  { roles: ["actuary", "chief-actuary"], disabled: false },
  { roles: ["actuary", "reviewer"], disabled: false },
  { roles: ["actuary"], disabled: false },
  { roles: ["actuary", "chief-actuary"], disabled: true },
];
const WEIGHTS = {
  ...{ propose: 3, revise: 1, submit: 1, approve: 8, approveStale: 1, sendBack: 1, withdraw: 3 },
  ...{ load: 1, accept: 2, confirm: 1, work: 4, sleep: 2, hurry: 7, end: 2, changeRoles: 2 },
};
/** These run with nothing beside them, so that they get through and their time is known. */
const ALONE = ["hurry", "end", "changeRoles"];

const stepArbitrary = fc.record({
  action: fc.constantFrom(
    ...Object.entries(WEIGHTS).flatMap(([action, weight]) => Array(weight).fill(action)),
  ),
  who: fc.nat(PEOPLE.length - 1),
  pick: fc.nat(100_000),
});
type Step = { action: string; who: number; pick: number };

/** One edit of a document, which can be made again on any other version of it. */
interface Intent {
  readonly key: string;
  apply(document: any): object;
}

export async function play(seed: number) {
  const { installation, ...company } = await insurer();
  const { db } = installation;
  await db.account.createMany({
    data: PEOPLE.map(({ id, name, roles }) => ({
      id,
      name,
      nameKey: name,
      roles: [...roles],
      createdAt: company.now(),
    })),
    skipDuplicates: true,
  });
  /** Everyone as they were from each time. A disabled account can do nothing. */
  const rosters = [{ from: new Date(0), people: PEOPLE }];
  const seenImpacts: string[] = [];
  const answers: { knownAt: Date; asOf: string; serial: number }[] = [];
  /** What each revision meant to do, by `${proposal} ${revision}`. */
  const intents = new Map<string, Intent>();
  let edits = 0;
  let working: Promise<void> | undefined;
  const inDays = (days: number) => dateOf(new Date(company.now().getTime() + days * 86_400_000));

  /** A lapse rate moves no figure much. Mortality moves each by 0.7%, so two steps one way pass the threshold of 1%. */
  async function edit(pick: number) {
    const effectiveFrom = inDays([0, 0, 2, 5, 9][pick % 5]!);
    const choice = Math.floor(pick / 5) % 10;
    const key = choice === 9 ? "TERM" : choice === 8 ? "spare" : "gaap";
    const version = (await versionsInForce(installation, { asOf: effectiveFrom })).find(
      (one) => one.key === key,
    );
    if (!version) throw new Refusal("CONFLICT", "It is retired.");
    const document = (await documentOf(installation, version)) as any;
    const rate = GAAP.lapse[0]!.rates[choice % 4]! + ++edits / 1e6;
    const multiplier = (document.mortality?.[0].multiplier ?? 1) * (choice === 7 ? 0.993 : 1.007);
    const gaap = document.bases?.gaap === "gaap" ? "spare" : "gaap";
    const apply = (to: any) => {
      if (key === "TERM") return { ...to, bases: { ...to.bases, gaap } };
      if (choice < 3)
        return { ...to, lapse: [{ rates: Object.assign([...to.lapse[0].rates], { [choice]: rate }) }] };
      return { ...to, mortality: [{ ...to.mortality[0], multiplier }] };
    };
    const change = { basedOn: version.number, document: apply(document) };
    const changes = key === "TERM" ? { products: [change] } : { bases: [{ key, ...change }] };
    return { intent: { key, apply }, input: company.input({ ...changes, effectiveFrom }) };
  }

  async function propose(actor: Actor, pick: number) {
    const { intent, input } = await edit(pick);
    const created = await createProposal(installation, actor, input);
    intents.set(`${created.id} 1`, intent);
    return submitProposal(installation, actor, created);
  }

  /** As someone would who wanted a large change: takes what one reviewer will give, and seldom goes to a chief. */
  async function hurry(pick: number) {
    const [actuary, , deputy, reviewer, chief] = rosters.at(-1)!.people;
    const proposal = await propose(actuary!, pick);
    await company.settle();
    if ((await company.review(proposal, reviewer!)).status === "APPROVED") return;
    if (pick % 3 === 0) await company.review(proposal, pick % 2 ? chief! : deputy!);
    else await withdrawProposal(installation, actuary!, proposal.id);
  }

  async function end(pick: number) {
    const scheduled = takingEffectAfter(await historyAt(installation), inDays(0));
    const version = scheduled[pick % scheduled.length];
    if (pick % 3 === 0 || !version)
      return company.change({ retire: [{ kind: "basis", key: "spare" }], effectiveFrom: inDays(12) });
    const { kind, key, number, effectiveFrom } = version;
    await company.change({ cancel: [{ kind, key, number }], effectiveFrom });
  }

  async function changeRoles(pick: number) {
    const { id } = PEOPLE[1 + (pick % 2)]!;
    const standing = STANDINGS[Math.floor(pick / 2) % STANDINGS.length]!;
    await updateAccount(installation, SYSTEM, id, standing);
    const people = rosters
      .at(-1)!
      .people.map((one) => (one.id === id ? person(id, ...(standing.disabled ? [] : standing.roles)) : one));
    rosters.push({
      from: (await db.auditEvent.findFirstOrThrow({ orderBy: { sequence: "desc" } })).at,
      people,
    });
  }

  async function act({ action, who, pick }: Step): Promise<unknown> {
    const actor = rosters.at(-1)!.people[who]!;
    const open = await loadProposals(db, {
      where: { status: { in: ["DRAFT", "IN_REVIEW", "CHANGES_REQUESTED"] } },
      take: 3,
    });
    const proposal = open[pick % open.length];
    if (action === "hurry") return hurry(pick);
    if (action === "end") return end(pick);
    if (action === "changeRoles") return changeRoles(pick);
    if (action === "work") return (working ??= company.settle().finally(() => (working = undefined)));
    if (action === "sleep") return company.turnTo(inDays(1));
    if (action === "load") return company.load(policiesCsv(pick % 4 === 3 ? 2 : 5 + (pick % 2)), {}, actor);
    if (action === "accept" || action === "confirm") {
      const portfolio = await db.portfolio.findFirst({ orderBy: { importedAt: "desc" } });
      return (
        portfolio &&
        (action === "accept" ? acceptPortfolio : confirmPortfolio)(installation, actor, portfolio)
      );
    }
    if (action === "propose" || !proposal) return propose(actor, pick);
    const { id, impactId } = proposal;
    if (impactId) seenImpacts.push(impactId);
    if (action === "revise") {
      const { intent, input } = await edit(pick);
      return intents.set(
        `${id} ${(await reviseProposal(installation, actor, { ...proposal, input })).revision}`,
        intent,
      );
    }
    if (action === "submit") return submitProposal(installation, actor, proposal);
    if (action === "withdraw") return withdrawProposal(installation, actor, id);
    return reviewProposal(installation, actor, {
      id,
      impactId: action === "approveStale" ? seenImpacts[pick % seenImpacts.length] : impactId,
      decision: action === "sendBack" ? "REQUEST_CHANGES" : "APPROVE",
    });
  }

  async function together(steps: readonly Step[]) {
    for (const outcome of await Promise.allSettled(steps.map(act))) {
      if (
        outcome.status === "rejected" &&
        !(outcome.reason instanceof Refusal || outcome.reason instanceof InputError)
      )
        throw outcome.reason;
    }
  }

  await company.change({ effectiveFrom: "2018-01-01", bases: [{ key: "spare", document: GAAP }] });
  // Chance alone might accept no portfolio, and never have an importer try to accept their own.
  await act({ action: "load", who: 1, pick: 0 });
  await together([{ action: "accept", who: 1, pick: 0 }]);
  await act({ action: "accept", who: 3, pick: 0 });

  const steps = fc.sample(stepArbitrary, { seed, numRuns: 120, unbiased: true });
  while (steps.length > 0) {
    const batch = steps.splice(0, 3);
    await together(batch.filter(({ action }) => !ALONE.includes(action)));
    for (const step of batch.filter(({ action }) => ALONE.includes(action))) await together([step]);
    const knownAt = company.now();
    const asOf = dateOf(knownAt);
    answers.push({ knownAt, asOf, serial: (await company.inForce("gaap", { asOf, knownAt })).serial });
  }
  await company.settle();
  const personAt = (id: string, at: Date) =>
    rosters.findLast(({ from }) => from < at)!.people.find((one) => one.id === id)!;
  return { installation, company, answers, intents, personAt };
}
