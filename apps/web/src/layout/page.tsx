import { Anchor, type AnchorProps, Group, Paper, Stack, Text, Title } from "@mantine/core";
import Link from "next/link";
import { type ReactNode, useId } from "react";
import { AmountsIn } from "@/figures/currency";

interface PageProps {
  readonly title: string;
  /** The list that this page belongs to. */
  readonly parent?: { readonly label: string; readonly href: string };
  readonly badge?: ReactNode;
  readonly description?: ReactNode;
  /** The page shows money, and so names the currency. */
  readonly amounts?: boolean;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Page({
  title,
  parent,
  badge,
  description,
  amounts,
  actions,
  children,
}: PageProps): ReactNode {
  return (
    <Stack gap="md" maw={1400} mx="auto">
      <title>{`${title} · Basisbook`}</title>
      <Group justify="space-between" align="flex-end" gap="sm">
        <div style={{ flex: "1 1 20rem", minWidth: 0 }}>
          {parent && (
            <TextLink href={parent.href} size="xs" className="no-print">
              ← {parent.label}
            </TextLink>
          )}
          <Group gap="sm" style={{ rowGap: 2 }}>
            <Title order={1} style={{ overflowWrap: "anywhere" }}>
              {title}
            </Title>
            {badge}
          </Group>
          {description && (
            <Text component="div" size="sm" c="dimmed" mt={2}>
              {description}
            </Text>
          )}
          {amounts && <AmountsIn />}
        </div>
        <Group gap="xs" className="no-print">
          {actions}
        </Group>
      </Group>
      {children}
    </Stack>
  );
}

interface SectionProps {
  readonly title: string;
  readonly description?: ReactNode;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Section({ title, description, actions, children }: SectionProps): ReactNode {
  const id = useId();
  return (
    <Paper component="section" aria-labelledby={id} withBorder p="md" miw={0}>
      <Group justify="space-between" align="flex-start" gap="xs" mb="sm">
        <div style={{ flex: description ? "1 1 16rem" : "1 1 8rem", minWidth: 0 }}>
          <Title id={id} order={2}>
            {title}
          </Title>
          {description && (
            <Text component="div" size="xs" c="dimmed">
              {description}
            </Text>
          )}
        </div>
        {actions && <Group gap="xs">{actions}</Group>}
      </Group>
      <Stack gap="sm">{children}</Stack>
    </Paper>
  );
}

/** Pages are not fetched ahead: each would cost the server a render, and none holds any data. */
export function TextLink(props: AnchorProps & { href: string; children: ReactNode }): ReactNode {
  return <Anchor component={Link} prefetch={false} inherit={props.size === undefined} {...props} />;
}

/** Labelled facts, which flow into as many columns as fit. Those with no value are left out. */
export function Facts({
  facts,
  width = "9.5rem",
}: {
  facts: Readonly<Record<string, ReactNode>>;
  width?: string;
}): ReactNode {
  return (
    <dl
      style={{
        display: "grid",
        gridTemplateColumns: `repeat(auto-fill, minmax(${width}, 1fr))`,
        gap: "0.75rem",
        margin: 0,
      }}
    >
      {Object.entries(facts)
        .filter(([, value]) => value != null && value !== false)
        .map(([label, value]) => (
          <div key={label}>
            <Text component="dt" size="xs" c="dimmed">
              {label}
            </Text>
            <Text component="dd" size="sm" m={0} style={{ overflowWrap: "anywhere" }}>
              {value}
            </Text>
          </div>
        ))}
    </dl>
  );
}
