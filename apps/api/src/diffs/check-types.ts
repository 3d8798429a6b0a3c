import type { CheckResult, Finding } from "@basisbook/review";
import { Field, ObjectType, registerEnumType } from "type-graphql";

const Severity = { ERROR: "error", WARNING: "warning" } as const;
registerEnumType(Severity, {
  name: "Severity",
  description: "How much a finding matters.",
  valuesConfig: {
    ERROR: { description: "It blocks submission." },
    WARNING: { description: "It goes to the reviewer." },
  },
});

const CheckStatus = { PASSED: "passed", WARNED: "warned", FAILED: "failed" } as const;
registerEnumType(CheckStatus, {
  name: "CheckStatus",
  description: "How a check came out.",
  valuesConfig: {
    PASSED: { description: "It found nothing." },
    WARNED: { description: "It found only warnings." },
    FAILED: { description: "It found an error." },
  },
});

@ObjectType("Finding", { description: "Something that a check found." })
class FindingType implements Finding {
  @Field(() => Severity, { description: "Whether it blocks submission." })
  severity!: Finding["severity"];

  @Field(() => String, { description: "The place, such as `bases.stat.mortality[2]`." })
  path!: string;

  @Field(() => String, { description: "What is wrong, and how to fix it." })
  message!: string;
}

@ObjectType("Check", { description: "One automatic check of a proposal." })
export class CheckType implements CheckResult {
  @Field(() => String, { description: "Stable, such as `rules-cover-policies`." })
  name!: string;

  @Field(() => String, { description: "What holds if it passed, or else what is wrong." })
  title!: string;

  @Field(() => CheckStatus, { description: "The worst of its findings." })
  status!: CheckResult["status"];

  @Field(() => [FindingType], { description: "Empty if it passed." })
  findings!: readonly Finding[];
}
