import { NavLink, ScrollArea } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { IconChevronDown, IconChevronRight } from "@tabler/icons-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { type Entry, HEADINGS, TOP } from "./menu";
import { useViewer } from "./viewer";

/** A heading is open if it holds this page or the viewer's daily work, until they fold or unfold it themselves. */
export function Navigation({ onFollow }: { onFollow: () => void }): ReactNode {
  const { can, id, roles } = useViewer();
  const section = `/${usePathname().split("/")[1]}`;
  const [chosen, choose] = useLocalStorage<Record<string, boolean>>({
    key: `menu ${id}`,
    defaultValue: {},
    getInitialValueInEffect: false,
  });
  const isOffered = ({ needs }: Entry): boolean => !needs || can(needs);
  const isActive = ({ href, also = [] }: Entry): boolean => [href, ...also].includes(section);

  const link = (entry: Entry): ReactNode => (
    <NavLink
      key={entry.href}
      component={Link}
      prefetch={false}
      href={entry.href}
      label={entry.label}
      leftSection={<entry.icon size={17} stroke={1.6} aria-hidden />}
      active={isActive(entry)}
      aria-current={isActive(entry) ? "page" : undefined}
      styles={{ section: { marginInlineEnd: 8 } }}
      px={8}
      py={6}
      bdrs="sm"
      onClick={onFollow}
    />
  );

  return (
    <ScrollArea scrollbars="y">
      {TOP.filter(isOffered).map(link)}
      {HEADINGS.map(({ label, openFor, entries }) => {
        const offered = entries.filter(isOffered);
        if (offered.length === 0) return null;
        const open =
          chosen[label] ?? (offered.some(isActive) || openFor.some((role) => roles.includes(role)));
        const Chevron = open ? IconChevronDown : IconChevronRight;
        return (
          <div key={label}>
            <NavLink
              component="button"
              label={label}
              aria-expanded={open}
              rightSection={<Chevron size={14} aria-hidden />}
              styles={{ label: { fontSize: "var(--mantine-font-size-xs)" } }}
              c="dimmed"
              fw={600}
              mt={8}
              px={8}
              py={4}
              bdrs="sm"
              onClick={() => choose({ ...chosen, [label]: !open })}
            />
            {open && offered.map(link)}
          </div>
        );
      })}
    </ScrollArea>
  );
}
