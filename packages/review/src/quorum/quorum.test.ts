import fc from "fast-check";
import { expect, it } from "vitest";
import { SEEDED } from "../segments/rules.fixture.js";
import { DEFAULT_APPROVAL_POLICY } from "../subjects/approval-policy.js";
import {
  approvalsNeeded,
  describeQuorum,
  judgeQuorum,
  requirementsOf,
  reviewersWithChiefs,
  wouldHelp,
} from "./quorum.js";

const reviewer = (id: string) => ({ id, chiefActuary: false });
const chief = (id: string) => ({ id, chiefActuary: true });
const material = requirementsOf(DEFAULT_APPROVAL_POLICY, true);

it("asks one reviewer for a small change, and two with a chief actuary for a material one", () => {
  expect(judgeQuorum(requirementsOf(DEFAULT_APPROVAL_POLICY, false), [reviewer("a")], []).met).toBe(true);
  expect(judgeQuorum(material, [reviewer("a"), chief("b")], []).met).toBe(true);
  const lacking = judgeQuorum(material, [reviewer("a"), reviewer("b")], []);
  expect(lacking.met).toBe(false);
  expect(describeQuorum(lacking)).toBe("2 of 2 from reviewers; 0 of 1 from chief actuaries");
});

it("counts nobody twice, and never an author", () => {
  expect(judgeQuorum(material, [chief("a"), chief("a")], []).met).toBe(false);
  expect(judgeQuorum(material, [reviewer("a"), chief("b")], ["b"]).requirements).toMatchObject([
    { given: 1 },
    { given: 0 },
  ]);
});

it("is not met by an empty list of requirements", () => {
  expect(judgeQuorum([], [chief("a")], []).met).toBe(false);
});

it("waits for exactly those whose approval would lower the number still needed", () => {
  const counts = fc.tuple(fc.integer({ min: 1, max: 4 }), fc.nat(4));
  fc.assert(
    fc.property(
      counts,
      fc.array(fc.boolean(), { maxLength: 5 }),
      fc.boolean(),
      ([all, chiefs], given, isChief) => {
        const quorum = reviewersWithChiefs(all, Math.min(all, chiefs));
        const approvers = given.map((chiefActuary, index) => ({ id: `${index}`, chiefActuary }));
        const next = { id: "next", chiefActuary: isChief };
        const [now, then] = [approvers, [...approvers, next]].map((list) => judgeQuorum(quorum, list, []));
        expect(wouldHelp(now!, next)).toBe(approvalsNeeded(then!) < approvalsNeeded(now!));
        expect(now!.met).toBe(given.length >= all && given.filter(Boolean).length >= Math.min(all, chiefs));
      },
    ),
    SEEDED,
  );
});
