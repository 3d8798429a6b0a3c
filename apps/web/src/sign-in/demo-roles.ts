import { graphql } from "@/generated";
import type { Role } from "@/generated/graphql";

export const SIGN_IN_TO_DEMO = graphql(`
  mutation SignInToDemo($role: Role!) {
    signInToDemo(role: $role) {
      id
    }
  }
`);

export const DEMO_ROLES: readonly { role: Role; label: string; does: string }[] = [
  {
    role: "REVIEWER",
    label: "Reviewer",
    does: "Start here: the annual review waits for the mortality committee.",
  },
  { role: "ACTUARY", label: "Actuary", does: "Proposes changes and imports policies." },
  {
    role: "CHIEF_ACTUARY",
    label: "Chief actuary",
    does: "Approves it for the behavior committee, and signs closes.",
  },
  { role: "AUDITOR", label: "Auditor", does: "Reads everything, and verifies the trail." },
  { role: "READER", label: "Reader", does: "Sees only approved versions and figures." },
  { role: "ADMIN", label: "Administrator", does: "Manages accounts, and can never approve." },
];
