"use client";

import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { sentenceCase } from "@/figures/format";
import { graphql } from "@/generated";
import { Page, Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useViewer } from "@/shell/viewer";
import { PasswordForm } from "@/sign-in/password-form";
import { CredentialTable } from "./credential-table";
import { NewToken } from "./new-token";

const OWN_ACCOUNT = graphql(`
  query OwnAccount {
    me {
      singleSignOn
      tokens {
        ...CredentialRow
      }
      signIns {
        ...CredentialRow
      }
    }
    signInOptions {
      demo
    }
  }
`);

export function AccountPage(): ReactNode {
  const { name, roles } = useViewer();
  return (
    <Page title="Your account" description={`${name} · ${roles.map(sentenceCase).join(", ")}`}>
      <Loaded query={useQuery(OWN_ACCOUNT)}>
        {({ me, signInOptions }) => (
          <>
            <Section
              title="Tokens"
              description="For your own scripts and the basisbook command. A token can do all that you can, in your name."
              actions={<NewToken />}
            >
              <CredentialTable kind="tokens" rows={me.tokens} />
            </Section>
            <Section title="Sign-ins" description="The browsers in which you are signed in.">
              <CredentialTable kind="signIns" rows={me.signIns} />
            </Section>
            {!me.singleSignOn && !signInOptions.demo && (
              <Section title="Password" description="Changing it ends your other sign-ins.">
                <PasswordForm />
              </Section>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}
