import { Badge, Stack, Tabs } from "@mantine/core";
import type { ReactNode } from "react";
import { useUrlState } from "./use-url-state";

export interface Tab {
  readonly value: string;
  readonly label: string;
  readonly count?: number;
  readonly content: ReactNode;
}

/** Tabs whose choice is kept in the address. Only the open one is drawn. */
export function UrlTabs(props: {
  label: string;
  tabs: readonly (Tab | false)[];
  name?: string;
  variant?: "pills";
}): ReactNode {
  const tabs = props.tabs.filter((tab) => tab !== false);
  const [chosen, choose] = useUrlState(props.name ?? "tab", tabs[0]?.value, "step");
  const open = tabs.find(({ value }) => value === chosen) ?? tabs[0];
  return (
    <Tabs variant={props.variant} value={open?.value} onChange={choose}>
      <Tabs.List aria-label={props.label} mb="md" className="no-print">
        {tabs.map(({ value, label, count }) => (
          <Tabs.Tab
            key={value}
            value={value}
            px="sm"
            py={props.variant && 6}
            rightSection={
              count ? (
                <Badge color="gray" size="sm" px={5}>
                  {count}
                </Badge>
              ) : undefined
            }
          >
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {tabs.map(({ value, content }) => (
        <Tabs.Panel key={value} value={value}>
          <Stack gap="md">{content}</Stack>
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
