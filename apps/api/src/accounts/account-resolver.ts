import {
  type Account,
  can,
  createAccount,
  type Credential,
  listAccounts,
  liveCredentials,
  type Permission,
  PERMISSIONS,
  readAccount,
  resetPassword,
  updateAccount,
} from "@basisbook/ledger";
import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import { batched, type Context } from "../context.js";
import { type Page, page, PageArgs } from "../paging.js";
import {
  AccountChangesInput,
  AccountConnection,
  AccountInput,
  AccountType,
  CredentialType,
  PermissionEnum,
} from "./account-types.js";

const loadCredentials = batched(async ({ installation, actor }, accountIds: readonly string[]) => {
  const credentials = await liveCredentials(installation, actor, accountIds);
  return accountIds.map((id) => credentials.filter(({ accountId }) => accountId === id));
});

@Resolver(() => AccountType)
export class AccountResolver {
  @Query(() => AccountType, { description: "The account that sent this request." })
  me(@Ctx() { installation, actor }: Context): Promise<Account> {
    return readAccount(installation, actor, actor.name);
  }

  @Query(() => AccountConnection, { description: "Every account, by name. For administrators and auditors." })
  accounts(@Ctx() context: Context, @Args(() => PageArgs) args: PageArgs): Promise<Page<Account>> {
    return page(
      context,
      args,
      (window) => listAccounts(context.installation, context.actor, window),
      ({ name }) => name,
    );
  }

  @Mutation(() => AccountType, { description: "Makes an account. For administrators." })
  createAccount(
    @Ctx() { installation, actor }: Context,
    @Arg("input", () => AccountInput, { description: "The new account." }) input: AccountInput,
  ): Promise<Account> {
    return createAccount(installation, actor, input);
  }

  @Mutation(() => AccountType, {
    description: "Changes an account's roles or email, or disables it. For administrators.",
  })
  updateAccount(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The account." }) id: string,
    @Arg("input", () => AccountChangesInput, { description: "What to change." }) input: AccountChangesInput,
  ): Promise<Account> {
    return updateAccount(installation, actor, id, input);
  }

  @Mutation(() => AccountType, {
    description:
      "Gives another account a temporary password, and revokes the sign-ins and tokens that it made. For administrators.",
  })
  resetPassword(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The account." }) id: string,
    @Arg("password", () => String, { description: "At least 12 characters." }) password: string,
  ): Promise<Account> {
    return resetPassword(installation, actor, id, password);
  }

  @FieldResolver(() => [PermissionEnum], {
    description: "What its roles allow. On your own account: what the token or sign-in in use allows.",
  })
  permissions(@Root() account: Account, @Ctx() { caller }: Context): Permission[] {
    const delegated = caller?.id === account.id && caller.delegated;
    return PERMISSIONS.filter((permission) => can({ ...account, delegated }, permission));
  }

  @FieldResolver(() => [CredentialType], {
    description: "Its tokens that are neither expired nor revoked, newest first.",
  })
  async tokens(@Root() { id }: Account, @Ctx() context: Context): Promise<Credential[]> {
    return (await loadCredentials(context, id)).filter(({ kind }) => kind === "token");
  }

  @FieldResolver(() => [CredentialType], { description: "Where it is signed in, newest first." })
  async signIns(@Root() { id }: Account, @Ctx() context: Context): Promise<Credential[]> {
    return (await loadCredentials(context, id)).filter(({ kind }) => kind === "sign-in");
  }
}
