"use client";

import type { ReactNode } from "react";
import { Page } from "@/layout/page";
import { UrlTabs } from "@/layout/url-tabs";
import { useViewer } from "@/shell/viewer";
import { EvidencePacks } from "./evidence-packs";
import { Events } from "./events";
import { InForce } from "./in-force";
import { Verify } from "./verify";

export function AuditPage(): ReactNode {
  const { can } = useViewer();
  return (
    <Page
      title="Audit trail"
      description="Who did what, and when. Events are only ever added, and each is under a signature."
    >
      <UrlTabs
        label="Audit"
        tabs={[
          { value: "events", label: "Events", content: <Events /> },
          can("READ_APPROVED_FIGURES") && {
            value: "in-force",
            label: "What was in force",
            content: <InForce />,
          },
          { value: "verify", label: "Verify", content: <Verify /> },
          can("READ_WORKING_PAPERS") && {
            value: "evidence",
            label: "Evidence packs",
            content: <EvidencePacks />,
          },
        ]}
      />
    </Page>
  );
}
