import {
  type Icon,
  IconApi,
  IconBook2,
  IconCalculator,
  IconCalendarCheck,
  IconChartDots,
  IconChartLine,
  IconClipboardList,
  IconCpu,
  IconGitPullRequest,
  IconHistory,
  IconHome,
  IconReport,
  IconSettings,
  IconStack2,
  IconTable,
} from "@tabler/icons-react";
import type { Permission, Role } from "@/generated/graphql";

export interface Entry {
  readonly label: string;
  readonly href: string;
  readonly icon: Icon;
  readonly needs?: Permission;
  /** Other paths whose pages belong to this entry. */
  readonly also?: readonly string[];
}

export interface Heading {
  readonly label: string;
  /** Whose daily work it is. For the others it starts folded. */
  readonly openFor: readonly Role[];
  readonly entries: readonly Entry[];
}

const FIGURES = "READ_APPROVED_FIGURES";
const PAPERS = "READ_WORKING_PAPERS";

export const TOP: readonly Entry[] = [
  { label: "Home", href: "/", icon: IconHome },
  { label: "Proposals", href: "/proposals", icon: IconGitPullRequest, needs: PAPERS },
];

export const HEADINGS: readonly Heading[] = [
  {
    label: "Assumptions",
    openFor: ["ACTUARY", "READER"],
    entries: [
      {
        label: "Bases and products",
        href: "/bases",
        icon: IconBook2,
        needs: FIGURES,
        also: ["/products", "/approval-policy"],
      },
      { label: "Curves", href: "/curves", icon: IconChartLine, needs: FIGURES, also: ["/load-curve"] },
      { label: "Studies", href: "/studies", icon: IconChartDots, needs: PAPERS },
    ],
  },
  {
    label: "Figures",
    openFor: ["ACTUARY", "READER"],
    entries: [
      { label: "Premium explorer", href: "/premiums", icon: IconCalculator, needs: FIGURES },
      { label: "Portfolios", href: "/portfolios", icon: IconStack2, needs: PAPERS, also: ["/valuations"] },
      { label: "Closes", href: "/closes", icon: IconCalendarCheck, needs: PAPERS },
    ],
  },
  {
    label: "Your own models",
    openFor: [],
    entries: [
      { label: "Tables", href: "/tables", icon: IconTable, needs: FIGURES, also: ["/adopt"] },
      { label: "Models and releases", href: "/models", icon: IconCpu, needs: FIGURES, also: ["/releases"] },
    ],
  },
  {
    label: "Oversight",
    openFor: ["REVIEWER", "CHIEF_ACTUARY", "AUDITOR", "ADMIN"],
    entries: [
      { label: "Register", href: "/register", icon: IconClipboardList, needs: PAPERS },
      { label: "Committee report", href: "/committee", icon: IconReport, needs: PAPERS },
      { label: "Audit trail", href: "/audit", icon: IconHistory, needs: "READ_THE_TRAIL" },
    ],
  },
  {
    label: "System",
    openFor: ["ADMIN", "READER", "RUNNER"],
    entries: [
      { label: "Administration", href: "/admin", icon: IconSettings, needs: "READ_ACCOUNTS_AND_JOBS" },
      { label: "API explorer", href: "/api", icon: IconApi },
    ],
  },
];
