"use client";

import { useQuery } from "@apollo/client/react";
import { Anchor, AppShell, Badge, Box, Burger, Group } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import Link from "next/link";
import type { ReactNode } from "react";
import { failureOf } from "@/api/failure";
import { CurrencyContext } from "@/figures/currency";
import { graphql } from "@/generated";
import { Page, Section } from "@/layout/page";
import { Loaded, Loading } from "@/layout/states";
import { AddressKeeper } from "@/layout/use-url-state";
import { Search } from "@/search/search";
import { PasswordForm } from "@/sign-in/password-form";
import { AccountMenu, SchemeToggle } from "./account-menu";
import { Logo } from "./logo";
import { Navigation } from "./navigation";
import { type Viewer, ViewerContext } from "./viewer";

const VIEWER = graphql(`
  query Viewer {
    me {
      id
      name
      roles
      permissions
      mustChangePassword
    }
    currency
    signInOptions {
      demo
    }
  }
`);

export function Shell({ children }: { children: ReactNode }): ReactNode {
  const query = useQuery(VIEWER, { ssr: false });
  const data = query.data ?? query.previousData;
  if (data) {
    return (
      <CurrencyContext value={data.currency ?? null}>
        <Frame viewer={data.me} demo={data.signInOptions.demo}>
          {children}
        </Frame>
      </CurrencyContext>
    );
  }
  const leavingToSignIn = query.error && failureOf(query.error).code === "UNAUTHENTICATED";
  return (
    <Box component="main" p="xl">
      <title>Basisbook</title>
      {leavingToSignIn ? <Loading /> : <Loaded query={query}>{() => null}</Loaded>}
    </Box>
  );
}

function Frame({
  viewer,
  demo,
  children,
}: {
  viewer: Viewer;
  demo: boolean;
  children: ReactNode;
}): ReactNode {
  const [menuOpen, menu] = useDisclosure();
  return (
    <ViewerContext value={viewer}>
      <AddressKeeper />
      <AppShell
        header={{ height: 48 }}
        navbar={{ width: 204, breakpoint: "md", collapsed: { mobile: !menuOpen } }}
        padding={{ base: "xs", sm: "lg" }}
        transitionDuration={0}
      >
        <AppShell.Header>
          <a className="skip-link" href="#content">
            Skip to the content
          </a>
          <Group h="100%" px="sm" gap="xs" wrap="nowrap">
            <Burger
              opened={menuOpen}
              onClick={menu.toggle}
              hiddenFrom="md"
              size="sm"
              aria-label="Navigation"
              aria-expanded={menuOpen}
            />
            <Anchor component={Link} prefetch={false} href="/" underline="never" aria-label="Basisbook">
              <Logo compact />
            </Anchor>
            {demo && (
              <Badge color="yellow" style={{ flexShrink: 0 }}>
                Demo
                <Box component="span" visibleFrom="sm">
                  : a made-up company, on illustrative tables
                </Box>
              </Badge>
            )}
            <Group ml="auto" gap={4} wrap="nowrap" miw={0}>
              {viewer.permissions.includes("READ_APPROVED_FIGURES") && (
                <Search papers={viewer.permissions.includes("READ_WORKING_PAPERS")} />
              )}
              <SchemeToggle />
              <AccountMenu demo={demo} />
            </Group>
          </Group>
        </AppShell.Header>
        {/* Merely slid off the screen, its links would still take the keyboard's focus. */}
        <AppShell.Navbar p="xs" aria-label="Main" visibleFrom={menuOpen ? undefined : "md"}>
          <Navigation onFollow={menu.close} />
        </AppShell.Navbar>
        <AppShell.Main id="content" tabIndex={-1}>
          {viewer.mustChangePassword ? <FirstPassword /> : children}
        </AppShell.Main>
      </AppShell>
    </ViewerContext>
  );
}

function FirstPassword(): ReactNode {
  return (
    <Page title="Choose your own password">
      <Section
        title="Password"
        description="An administrator set your current password, and so knows it. Choose one that only you know."
      >
        <PasswordForm />
      </Section>
    </Page>
  );
}
