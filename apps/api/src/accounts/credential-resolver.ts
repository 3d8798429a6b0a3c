import { type Account, createToken, type Credential, revokeCredential } from "@basisbook/ledger";
import { Arg, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from "type-graphql";
import type { Context } from "../context.js";
import { AccountType, CredentialType, NewToken, TokenInput } from "./account-types.js";

@Resolver(() => CredentialType)
export class CredentialResolver {
  @Mutation(() => NewToken, { description: "Makes an API token, which acts with its account's roles." })
  createToken(
    @Ctx() { installation, actor }: Context,
    @Arg("input", () => TokenInput, { description: "The new token." }) input: TokenInput,
  ): Promise<NewToken> {
    return createToken(installation, actor, input);
  }

  @Mutation(() => AccountType, {
    description:
      "Revokes a token or ends a sign-in at once: your own, or anyone's if you are an administrator.",
  })
  revokeCredential(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The token or sign-in." }) id: string,
  ): Promise<Account> {
    return revokeCredential(installation, actor, id);
  }

  @FieldResolver(() => Boolean, { description: "Whether this request was sent with it." })
  current(@Root() { id }: Credential, @Ctx() { actor }: Context): boolean {
    return id === actor.credentialId;
  }
}
