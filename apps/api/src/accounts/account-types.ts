import { type Permission, PERMISSIONS, type Role, ROLES } from "@basisbook/ledger";
import { Field, ID, InputType, ObjectType, registerEnumType } from "type-graphql";
import { connectionOf } from "../paging.js";
import { DateTimeScalar } from "../scalars.js";

/** Resolvers see governance's own words: CHIEF_ACTUARY arrives as "chief-actuary". */
function describedEnum<Value extends string>(
  name: string,
  description: string,
  values: readonly Value[],
  descriptions: Record<Value, string>,
): Record<string, Value> {
  const constant = (value: Value): string => value.toUpperCase().replace(/\W/g, "_");
  const members = Object.fromEntries(values.map((value) => [constant(value), value]));
  const valuesConfig = Object.fromEntries(
    values.map((value) => [constant(value), { description: descriptions[value] }]),
  );
  registerEnumType(members, { name, description, valuesConfig });
  return members;
}

export const RoleEnum = describedEnum<Role>(
  "Role",
  "What an account is for. An account may hold several.",
  ROLES,
  {
    actuary: "Proposes changes and imports portfolios.",
    reviewer: "Reviews proposals and accepts portfolios.",
    "chief-actuary": "Reviews too, and is needed for a material change.",
    auditor: "Reads everything and changes nothing.",
    reader: "A downstream system: approved versions, premiums and valuation totals only.",
    admin: "Manages accounts, tokens and webhooks. Can never review.",
    runner: "Runs an external model and reports its figures. Can do nothing else, and hold no other role.",
  },
);

export const PermissionEnum = describedEnum<Permission>(
  "Permission",
  "Something that roles allow.",
  PERMISSIONS,
  {
    "read approved figures": "Approved versions, premiums and valuation totals.",
    "read working papers": "Proposals, impacts, uploads, studies and policies.",
    "read the trail": "Audit events and their proofs.",
    propose: "Write proposals, upload files and import portfolios.",
    "report runs": "Claim an external model's runs, and report their results.",
    comment: "Take part in a proposal's discussion.",
    "run calculations": "Queue stresses and studies, and retry a failed impact.",
    review: "Approve or reject proposals, and accept portfolios.",
    "read accounts and jobs": "Everyone's accounts and tokens, and the list of jobs.",
    administer: "Change accounts, tokens and webhooks.",
  },
);

@ObjectType("Account", {
  description: "A person or a downstream system. Never deleted; its name is never reused.",
})
export class AccountType {
  @Field(() => ID, { description: "Never changes." })
  id!: string;

  @Field(() => String, { description: "As the audit trail shows it. Case does not matter when signing in." })
  name!: string;

  @Field(() => String, { nullable: true, description: "Where requests for review are sent." })
  email!: string | null;

  @Field(() => [RoleEnum], { description: "The roles that it holds." })
  roles!: readonly Role[];

  @Field(() => Boolean, { description: "Whether the identity provider signs it in and decides its roles." })
  singleSignOn!: boolean;

  @Field(() => Boolean, {
    description: "Whether an administrator chose its password. Such a password cannot review or make tokens.",
  })
  mustChangePassword!: boolean;

  @Field(() => DateTimeScalar, { description: "When it was made." })
  createdAt!: Date;

  @Field(() => DateTimeScalar, { nullable: true, description: "When it was disabled, if it is." })
  disabledAt!: Date | null;
}

export const AccountConnection = connectionOf(AccountType, "Account");

@ObjectType("Credential", { description: "An API token or a browser's sign-in. Its secret is not kept." })
export class CredentialType {
  @Field(() => ID, { description: "Names it in `revokeCredential` and in the trail." })
  id!: string;

  @Field(() => String, { description: "What a token is for, or how and from where someone signed in." })
  label!: string;

  @Field(() => Boolean, {
    description: "Whether someone else made it, so that it cannot review or make tokens.",
  })
  delegated!: boolean;

  @Field(() => Boolean, { description: "Whether it opens only the addresses under /data." })
  readOnly!: boolean;

  @Field(() => String, { name: "createdBy", description: "The name of the account that made it." })
  createdByName!: string;

  @Field(() => DateTimeScalar, { description: "When it was made." })
  createdAt!: Date;

  @Field(() => DateTimeScalar, { nullable: true, description: "When it stops working. Null for never." })
  expiresAt!: Date | null;

  @Field(() => DateTimeScalar, {
    nullable: true,
    description: "When it was last used, to within five minutes.",
  })
  lastUsedAt!: Date | null;
}

@ObjectType({ description: "A token that has just been made." })
export class NewToken {
  @Field(() => String, { description: 'Send it as "Authorization: Bearer SECRET". It is never shown again.' })
  secret!: string;

  @Field(() => CredentialType, { description: "What is kept of it." })
  credential!: CredentialType;
}

@InputType({ description: "A new API token." })
export class TokenInput {
  @Field(() => String, {
    nullable: true,
    description: "Default: your own account. An administrator may name another; that token cannot review.",
  })
  accountName?: string | null;

  @Field(() => String, { nullable: true, description: "What it is for." })
  label?: string | null;

  @Field(() => DateTimeScalar, { nullable: true, description: "When it stops working. Default: never." })
  expiresAt?: Date | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      "For a spreadsheet: it opens only the addresses under /data, and works there as a Basic password.",
  })
  readOnly?: boolean | null;
}

@InputType({ description: "A new account." })
export class AccountInput {
  @Field(() => String, { description: "Cannot be changed later." })
  name!: string;

  @Field(() => [RoleEnum], { description: "At least one." })
  roles!: Role[];

  @Field(() => String, { nullable: true, description: "Where requests for review are sent." })
  email?: string | null;

  @Field(() => String, {
    nullable: true,
    description:
      "A temporary password of 12 characters or more. Leave it out for a system that uses only tokens.",
  })
  password?: string | null;
}

@InputType({ description: "Changes to an account. What is left out stays as it is." })
export class AccountChangesInput {
  @Field(() => [RoleEnum], { nullable: true, description: "Replaces its roles." })
  roles?: Role[] | null;

  @Field(() => String, { nullable: true, description: "Null removes the address." })
  email?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Disabling ends its sign-ins and suspends its tokens at once.",
  })
  disabled?: boolean | null;
}
