import { Group, Stack, Text } from "@mantine/core";
import { IconAlertTriangle, IconCircleCheck, IconCircleX } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { counted } from "@/figures/format";
import { ProblemList } from "@/forms/problems";
import { graphql } from "@/generated";
import type { CheckFragment, CheckStatus } from "@/generated/graphql";

graphql(`
  fragment Check on Check {
    name
    title
    status
    findings {
      path
      message
    }
  }
`);

const LOOKS = {
  FAILED: ["Failure", "red", IconCircleX],
  WARNED: ["Warning", "yellow", IconAlertTriangle],
  PASSED: ["Passed", "green", IconCircleCheck],
} as const;

const ORDER = Object.keys(LOOKS);

/** The worst first. `brief` sums up those that passed in a line. */
export function Checks({ checks, brief }: { checks: readonly CheckFragment[]; brief?: boolean }): ReactNode {
  const passed = checks.filter(({ status }) => status === "PASSED");
  const shown = checks
    .filter((check) => !brief || !passed.includes(check))
    .toSorted((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status));
  return (
    <Stack component="ul" gap="xs" p={0} m={0} aria-label="Checks">
      {shown.map(({ name, title, status, findings }) => (
        <Line key={name} status={status}>
          <Text size="sm" fw={findings.length > 0 ? 600 : undefined}>
            {title}
          </Text>
          {findings.length > 0 && (
            <ProblemList
              most={brief ? 2 : Infinity}
              problems={findings.map(({ path, message }) => ({ path: placeOf(path), message }))}
            />
          )}
        </Line>
      ))}
      {brief && passed.length > 0 && (
        <Line status="PASSED">
          <Text size="sm">
            {shown.length > 0
              ? counted(passed.length, "other check")
              : `All ${counted(passed.length, "check")}`}{" "}
            passed
          </Text>
        </Line>
      )}
    </Stack>
  );
}

/** `bases.stat.mortality[2]` as "Basis stat › mortality rule 3". */
function placeOf(path: string): string {
  return path
    .replace(/^bases\./, "Basis ")
    .replace(/^products\./, "Product ")
    .replace(/\[(\d+)\]/g, (_, index: string) => ` rule ${Number(index) + 1}`)
    .replace(/\.(?=[a-z])/g, " › ");
}

function Line({ status, children }: { status: CheckStatus; children: ReactNode }): ReactNode {
  const [label, color, Icon] = LOOKS[status];
  return (
    <Group component="li" gap="xs" wrap="nowrap" align="flex-start">
      <Icon
        size={17}
        role="img"
        aria-label={label}
        color={`var(--mantine-color-${color}-text)`}
        style={{ flexShrink: 0, marginTop: 1 }}
      />
      <div style={{ minWidth: 0 }}>{children}</div>
    </Group>
  );
}
