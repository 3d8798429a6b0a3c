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
  { role: "REVIEWER", label: "Reviewer", does: "Start here: a change is waiting for review." },
  { role: "ACTUARY", label: "Actuary", does: "Proposes changes and imports policies." },
  { role: "CHIEF_ACTUARY", label: "Chief actuary", does: "Gives the second approval of a material change." },
  { role: "AUDITOR", label: "Auditor", does: "Reads everything, and verifies the trail." },
  { role: "READER", label: "Reader", does: "Sees only approved versions and figures." },
  { role: "ADMIN", label: "Administrator", does: "Manages accounts, and can never approve." },
];
