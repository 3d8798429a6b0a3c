"use client";

import type { ReactNode } from "react";
import { Page } from "@/layout/page";
import { UrlTabs } from "@/layout/url-tabs";
import { useViewer } from "@/shell/viewer";
import { Accounts } from "./accounts";
import { AllCredentials } from "./all-credentials";
import { Currency } from "./currency";
import { Deliveries } from "./deliveries";
import { Groups } from "./groups";
import { Jobs } from "./jobs";
import { Webhooks } from "./webhooks";

export function AdminPage(): ReactNode {
  const { can } = useViewer();
  return (
    <Page
      title="Administration"
      description={
        can("ADMINISTER")
          ? "Every change made here is written in the audit trail."
          : "Only an administrator can change what is shown here."
      }
    >
      <UrlTabs
        label="Administration"
        tabs={[
          { value: "accounts", label: "Accounts", content: <Accounts /> },
          { value: "groups", label: "Groups", content: <Groups /> },
          { value: "tokens", label: "Tokens", content: <AllCredentials kind="tokens" /> },
          { value: "sign-ins", label: "Sign-ins", content: <AllCredentials kind="signIns" /> },
          { value: "jobs", label: "Jobs", content: <Jobs /> },
          { value: "currency", label: "Currency", content: <Currency /> },
          can("ADMINISTER") && {
            value: "webhooks",
            label: "Webhooks",
            content: (
              <>
                <Webhooks />
                <Deliveries />
              </>
            ),
          },
        ]}
      />
    </Page>
  );
}
