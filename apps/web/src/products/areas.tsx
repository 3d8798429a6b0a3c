import { useQuery } from "@apollo/client/react";
import type { Area } from "@basisbook/review";
import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatNumber, sentenceCase } from "@/figures/format";
import { sectionName } from "@/figures/vocabulary";
import { toTyped } from "@/forms/decimal";
import { choicesOf } from "@/forms/fields";
import { Facts, Section } from "@/layout/page";
import { useViewer } from "@/shell/viewer";
import { AREA_LIMITS, GROUPS, isThreshold, membersInWords } from "./approval-policy";

function coverInWords({ kind, key, keyPrefix, sections }: Area["covers"][number]): string {
  const noun = kind?.replace("-", " ") ?? (sections ? "basis or product" : "subject");
  const which = key
    ? `${noun} ${key}`
    : `any ${noun}${keyPrefix ? ` whose key starts with ${keyPrefix}` : ""}`;
  return sections
    ? `${sections.map(sectionName).join(", ")}, in ${which}`
    : which.replace(/^\w+/, sentenceCase);
}

export function Areas({ areas = [] }: { areas?: readonly Area[] }): ReactNode {
  const skip = !useViewer().can("READ_THE_TRAIL") || areas.length === 0;
  const groups = useQuery(GROUPS, { skip }).data?.groups;
  return areas.map((area) => {
    const group = groups?.find(({ name }) => name === area.group);
    const limits = choicesOf(AREA_LIMITS).flatMap(([term, label]) => {
      const limit = area[term];
      if (limit === undefined) return [];
      const size = isThreshold(term)
        ? `${toTyped(limit, "percent")}%`
        : formatNumber(limit, limit % 1 ? 2 : 0);
      return [[label, `${size} or more`] as const];
    });
    return (
      <Section key={area.name} title={`Area: ${area.name}`}>
        <Text size="sm">Covers: {area.covers.map(coverInWords).join(". ")}.</Text>
        <Facts
          width="12rem"
          facts={{
            Group: area.group,
            ...(group && { "Its members today": membersInWords(group) }),
            "Approvals for any change": area.approvals,
            "Approvals for a material change": area.materialApprovals ?? area.approvals,
            ...Object.fromEntries(limits),
          }}
        />
      </Section>
    );
  });
}
