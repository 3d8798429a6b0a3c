import {
  type Account,
  authenticate,
  changePassword,
  revokeCredential,
  type Role,
  signIn,
  type SignIn,
  signInToDemo,
} from "@basisbook/ledger";
import { Arg, Ctx, Field, Mutation, ObjectType, Query, Resolver } from "type-graphql";
import type { Context } from "../context.js";
import { AccountType, RoleEnum } from "./account-types.js";
import { clearCookie, readCookie, setCookie } from "./cookies.js";
import { identify, signInTerms } from "./identify.js";

@ObjectType({ description: "The ways to sign in, beside a name and a password." })
class SignInOptions {
  @Field(() => Boolean, { description: "Whether this is the demo, where `signInToDemo` works." })
  demo!: boolean;

  @Field(() => Boolean, { description: "Whether /auth/sign-on leads to an identity provider." })
  singleSignOn!: boolean;
}

@Resolver()
export class SignInResolver {
  @Query(() => SignInOptions, { description: "What the sign-in page offers. Needs no credentials." })
  signInOptions(@Ctx() { installation, settings }: Context): SignInOptions {
    return { demo: installation.demo, singleSignOn: settings.signOn !== undefined };
  }

  @Mutation(() => AccountType, { description: "Signs in with a password, and sets the sign-in cookie." })
  async signIn(
    @Ctx() context: Context,
    @Arg("name", () => String, { description: "The account's name, in any case." }) name: string,
    @Arg("password", () => String, { description: "Its password." }) password: string,
  ): Promise<Account> {
    return enter(context, await signIn(context.installation, name, { password, ...signInTerms(context) }));
  }

  @Mutation(() => AccountType, { description: "Signs in with no password. Only the demo allows it." })
  async signInToDemo(
    @Ctx() context: Context,
    @Arg("role", () => RoleEnum, { description: "The demo has an account named after each role." })
    role: Role,
  ): Promise<Account> {
    return enter(context, await signInToDemo(context.installation, role, signInTerms(context)));
  }

  @Mutation(() => Boolean, { description: "Ends the cookie's sign-in. False if there was none." })
  signOut(@Ctx() context: Context): Promise<boolean> {
    clearCookie(context, "sign-in");
    return endSignIn(context);
  }

  @Mutation(() => AccountType, { description: "Changes your own password, and ends your other sign-ins." })
  async changePassword(
    @Ctx() context: Context,
    @Arg("currentPassword", () => String, { description: "The password until now." }) password: string,
    @Arg("newPassword", () => String, { description: "At least 12 characters." }) newPassword: string,
  ): Promise<Account> {
    const attempt = { password, ...signInTerms(context) };
    const account = await changePassword(context.installation, context.actor, attempt, newPassword);
    context.caller = await identify(context);
    return account;
  }
}

/** Replaces the browser's sign-in. The rest of the request runs as the account that has just signed in. */
export async function enter(context: Context, { secret, credential, account }: SignIn): Promise<Account> {
  await endSignIn(context);
  setCookie(context, "sign-in", secret, context.settings.signInHours);
  const { id, name, roles } = account;
  context.caller = { id, name, roles, delegated: credential.delegated, credentialId: credential.id };
  return account;
}

async function endSignIn(context: Context): Promise<boolean> {
  const holder = await authenticate(context.installation, "sign-in", readCookie(context, "sign-in") ?? "");
  if (holder) await revokeCredential(context.installation, holder, holder.credentialId);
  return holder !== undefined;
}
