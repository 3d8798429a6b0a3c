"use client";

import { useQuery } from "@apollo/client/react";
import { Alert, Button, Code, Divider, Paper, Stack, Text, TextInput, Title } from "@mantine/core";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import { Loaded } from "@/layout/states";
import { Logo } from "@/shell/logo";
import { DEMO_ROLES, SIGN_IN_TO_DEMO } from "./demo-roles";
import { returnPath } from "./return-path";

const OPTIONS = graphql(`
  query SignInOptions {
    signInOptions {
      demo
      singleSignOn
    }
  }
`);

const SIGN_IN = graphql(`
  mutation SignIn($name: String!, $password: String!) {
    signIn(name: $name, password: $password) {
      id
    }
  }
`);

const SIGN_ON_ERRORS = new Map([
  ["denied", "Your identity provider did not let you in."],
  ["no-role", "None of your groups gives you a role here. Ask an administrator."],
  ["name-taken", "Another account already has your name. Ask an administrator."],
  ["second-account", "You seem to have another account here. Ask an administrator to disable it."],
  [
    "too-many-groups",
    "You are in too many groups for your identity provider to list. Ask an administrator to have it send only the groups that Basisbook uses.",
  ],
  [
    "client-refused",
    "Your identity provider refused Basisbook's client secret, which may have expired. Tell an administrator.",
  ],
  ["disabled", "Your account is disabled. Ask an administrator."],
  ["expired", "That sign-in took too long. Try again."],
  [
    "unavailable",
    "Your identity provider cannot be reached, or its answer could not be used. Try again, then tell an administrator.",
  ],
]);

export function SignInPage(): ReactNode {
  const search = useSearchParams();
  const next = returnPath(search.get("next"));
  const error = SIGN_ON_ERRORS.get(search.get("error") ?? "");
  const query = useQuery(OPTIONS, { ssr: false });
  return (
    <Stack component="main" maw={420} mx="auto" px="md" py="8vh" gap="lg">
      <title>Sign in · Basisbook</title>
      <Stack align="center" gap={4}>
        <Logo />
        <Text c="dimmed" size="sm">
          Pull requests for actuarial assumptions
        </Text>
      </Stack>
      <Paper withBorder p="lg">
        <Stack gap="sm">
          <Title order={1}>Sign in</Title>
          {error && <Alert color="red">{error}</Alert>}
          <Loaded query={query}>
            {({ signInOptions: { demo, singleSignOn } }) => (
              <>
                {demo && <DemoRoles next={next} />}
                {singleSignOn && (
                  <Button component="a" href={`/auth/sign-on?returnTo=${encodeURIComponent(next)}`}>
                    Sign in with single sign-on
                  </Button>
                )}
                {(demo || singleSignOn) && <Divider label="or with a password" />}
                <PasswordSignIn next={next} main={!demo && !singleSignOn} />
                {!demo && (
                  <Text size="xs" c="dimmed">
                    An administrator gives you an account. The first one is made on the server, with{" "}
                    <Code>basisbook user add NAME --role admin</Code>.
                  </Text>
                )}
              </>
            )}
          </Loaded>
        </Stack>
      </Paper>
    </Stack>
  );
}

function DemoRoles({ next }: { next: string }): ReactNode {
  const signIn = useAction(SIGN_IN_TO_DEMO, { refetch: false });
  return (
    <Stack gap={6}>
      <Text size="sm">This is the demo, a made-up company. Pick a role.</Text>
      {DEMO_ROLES.map(({ role, label, does }) => (
        <Button
          key={role}
          variant="default"
          h="auto"
          py={6}
          px="sm"
          justify="flex-start"
          aria-label={`Sign in as ${label}`}
          onClick={async () => (await signIn.run({ role })) && location.assign(next)}
        >
          <Text span size="sm" fw={600} ta="left" style={{ whiteSpace: "normal" }}>
            {label}
            <Text span display="block" size="xs" c="dimmed" fw={400}>
              {does}
            </Text>
          </Text>
        </Button>
      ))}
      <FailureAlert failure={signIn.failure} />
    </Stack>
  );
}

function PasswordSignIn({ next, main }: { next: string; main: boolean }): ReactNode {
  const [name, setName] = useState("");
  const [password, setPassword] = useState("");
  const signIn = useAction(SIGN_IN, { refetch: false });
  return (
    <form
      onSubmit={async (event) => {
        event.preventDefault();
        if (await signIn.run({ name, password })) location.assign(next);
      }}
    >
      <Stack gap="sm">
        <TextInput
          label="Name"
          required
          withAsterisk={false}
          autoComplete="username"
          autoCapitalize="none"
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <TextInput
          label="Password"
          type="password"
          required
          withAsterisk={false}
          autoComplete="current-password"
          value={password}
          onChange={({ target }) => setPassword(target.value)}
        />
        <FailureAlert failure={signIn.failure} />
        <Button type="submit" variant={main ? "filled" : "default"} loading={signIn.busy}>
          Sign in
        </Button>
      </Stack>
    </form>
  );
}
