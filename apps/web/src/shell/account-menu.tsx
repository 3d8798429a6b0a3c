import { ActionIcon, Button, Menu, useComputedColorScheme, useMantineColorScheme } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { IconChevronDown, IconMoon, IconSun } from "@tabler/icons-react";
import Link from "next/link";
import { type ReactNode, useEffect } from "react";
import { useAction } from "@/api/use-action";
import { sentenceCase } from "@/figures/format";
import { graphql } from "@/generated";
import { DEMO_ROLES, SIGN_IN_TO_DEMO } from "@/sign-in/demo-roles";
import { useViewer } from "./viewer";

const SIGN_OUT = graphql(`
  mutation SignOut {
    signOut
  }
`);

export function AccountMenu({ demo }: { demo: boolean }): ReactNode {
  const { name, roles } = useViewer();
  const signOut = useAction(SIGN_OUT, { refetch: false });
  const switchRole = useAction(SIGN_IN_TO_DEMO, { refetch: false });
  const failure = signOut.failure ?? switchRole.failure;
  useEffect(() => {
    if (failure) notifications.show({ color: "red", message: failure.message });
  }, [failure]);

  return (
    <Menu position="bottom-end" withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <Button
          variant="subtle"
          color="gray"
          size="compact-sm"
          aria-label={`Account: ${name}`}
          rightSection={<IconChevronDown size={14} aria-hidden />}
        >
          {name}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>{roles.map(sentenceCase).join(", ")}</Menu.Label>
        <Menu.Item component={Link} prefetch={false} href="/account">
          Your account and tokens
        </Menu.Item>
        <Menu.Item onClick={async () => (await signOut.run({})) && location.assign("/sign-in")}>
          Sign out
        </Menu.Item>
        {demo && (
          <>
            <Menu.Divider />
            <Menu.Label>See this page of the demo as</Menu.Label>
            {DEMO_ROLES.filter(({ role }) => !roles.includes(role)).map(({ role, label }) => (
              <Menu.Item
                key={role}
                onClick={async () => (await switchRole.run({ role })) && location.reload()}
              >
                {label}
              </Menu.Item>
            ))}
          </>
        )}
      </Menu.Dropdown>
    </Menu>
  );
}

export function SchemeToggle(): ReactNode {
  const { setColorScheme } = useMantineColorScheme();
  const other = useComputedColorScheme() === "dark" ? "light" : "dark";
  const Icon = other === "dark" ? IconMoon : IconSun;
  return (
    <ActionIcon
      variant="subtle"
      color="gray"
      aria-label={`Switch to the ${other} theme`}
      onClick={() => setColorScheme(other)}
    >
      <Icon size={17} aria-hidden />
    </ActionIcon>
  );
}
