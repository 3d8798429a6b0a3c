import { NavLink } from "@mantine/core";
import {
  type Icon,
  IconApi,
  IconBook2,
  IconCalculator,
  IconCalendarCheck,
  IconChartDots,
  IconChartLine,
  IconCpu,
  IconGitPullRequest,
  IconHistory,
  IconHome,
  IconSettings,
  IconStack2,
  IconTable,
} from "@tabler/icons-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import type { Permission } from "@/generated/graphql";
import { useViewer } from "./viewer";

interface Entry {
  readonly label: string;
  readonly href: string;
  readonly icon: Icon;
  readonly needs?: Permission;
  /** Other paths whose pages belong to this entry. */
  readonly also?: readonly string[];
}

const ENTRIES: readonly Entry[] = [
  { label: "Home", href: "/", icon: IconHome },
  { label: "Proposals", href: "/proposals", icon: IconGitPullRequest, needs: "READ_WORKING_PAPERS" },
  {
    label: "Bases and products",
    href: "/bases",
    icon: IconBook2,
    needs: "READ_APPROVED_FIGURES",
    also: ["/products", "/approval-policy"],
  },
  {
    label: "Curves",
    href: "/curves",
    icon: IconChartLine,
    needs: "READ_APPROVED_FIGURES",
    also: ["/load-curve"],
  },
  { label: "Tables", href: "/tables", icon: IconTable, needs: "READ_APPROVED_FIGURES", also: ["/adopt"] },
  {
    label: "Models and releases",
    href: "/models",
    icon: IconCpu,
    needs: "READ_APPROVED_FIGURES",
    also: ["/releases"],
  },
  { label: "Premium explorer", href: "/premiums", icon: IconCalculator, needs: "READ_APPROVED_FIGURES" },
  {
    label: "Portfolios",
    href: "/portfolios",
    icon: IconStack2,
    needs: "READ_WORKING_PAPERS",
    also: ["/valuations"],
  },
  { label: "Closes", href: "/closes", icon: IconCalendarCheck, needs: "READ_WORKING_PAPERS" },
  { label: "Studies", href: "/studies", icon: IconChartDots, needs: "READ_WORKING_PAPERS" },
  { label: "Audit trail", href: "/audit", icon: IconHistory, needs: "READ_THE_TRAIL" },
  { label: "Administration", href: "/admin", icon: IconSettings, needs: "READ_ACCOUNTS_AND_JOBS" },
  { label: "API explorer", href: "/api", icon: IconApi },
];

export function Navigation({ onFollow }: { onFollow: () => void }): ReactNode {
  const { can } = useViewer();
  const section = `/${usePathname().split("/")[1]}`;
  return ENTRIES.filter(({ needs }) => !needs || can(needs)).map(({ label, href, icon: Icon, also }) => {
    const active = href === section || also?.includes(section);
    return (
      <NavLink
        key={href}
        component={Link}
        prefetch={false}
        href={href}
        label={label}
        leftSection={<Icon size={17} stroke={1.6} aria-hidden />}
        active={active}
        aria-current={active ? "page" : undefined}
        fw={active ? 600 : undefined}
        py={6}
        bdrs="sm"
        onClick={onFollow}
      />
    );
  });
}
