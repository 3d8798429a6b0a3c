"use client";

import { Box } from "@mantine/core";
import type { ReactNode } from "react";
import { Page, TextLink } from "@/layout/page";
import { Empty } from "@/layout/states";

export default function NotFound(): ReactNode {
  return (
    <Box component="main" p="xl">
      <Page title="Not found">
        <Empty
          title="There is no page at this address"
          action={<TextLink href="/">Go to the home page</TextLink>}
        />
      </Page>
    </Box>
  );
}
