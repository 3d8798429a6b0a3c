"use client";

import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { Page } from "@/layout/page";
import { Empty } from "@/layout/states";

export default function PageError({ error }: { error: Error }): ReactNode {
  return (
    <Page title="Something went wrong">
      <Empty
        title="This page could not be drawn"
        action={<Button onClick={() => location.reload()}>Reload</Button>}
      >
        Nothing that was saved is affected. If it happens again, pass this on to your administrator:{" "}
        {error.message}
      </Empty>
    </Page>
  );
}
