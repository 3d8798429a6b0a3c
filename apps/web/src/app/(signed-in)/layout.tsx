import { cookies, headers } from "next/headers";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { Shell } from "@/shell/shell";
import { signInPath } from "@/sign-in/return-path";

/** Spares a visitor with no cookie a page that could only be refused. Whether a cookie is good is the API's to say. */
export default async function SignedInLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const hasCookie = (await cookies()).getAll().some(({ name }) => name.endsWith("basisbook-sign-in"));
  if (!hasCookie) redirect(signInPath((await headers()).get("x-path") ?? "/"));
  return <Shell>{children}</Shell>;
}
