import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate } from "@/figures/format";
import { TextLink } from "@/layout/page";
import { Warnings } from "@/layout/warnings";
import { subjectPath } from "@/versions/subject";
import type { Valuation } from "./valuation-query";

/** Which curve each basis discounts on, and of what date. */
export function CurrentCurves({ valuation: { currentCurves } }: { valuation: Valuation }): ReactNode {
  if (currentCurves.length === 0) return null;
  return (
    <>
      <Warnings
        title="Check the curve's date"
        warnings={currentCurves.flatMap(({ warning }) => warning ?? [])}
      />
      <div>
        {currentCurves.map(({ basis, description, date, unchangedSince, version }) => (
          <Text key={basis} size="sm" c="dimmed">
            Current interest of basis {basis}:{" "}
            {version ? (
              <TextLink
                href={`${subjectPath({ kind: "CURVE", key: version.key })}?version=${version.number}`}
              >
                {description}
              </TextLink>
            ) : (
              description
            )}
            {date && `, observed on ${formatDate(date)}`}
            {unchangedSince && `, unchanged since ${formatDate(unchangedSince)}`}.
          </Text>
        ))}
      </div>
    </>
  );
}
