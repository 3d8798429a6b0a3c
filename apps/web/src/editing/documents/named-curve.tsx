import { useQuery } from "@apollo/client/react";
import type { BasisDocument } from "@basisbook/calc";
import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate } from "@/figures/format";
import { ChoiceField, NumberField } from "@/forms/fields";
import { useProblem } from "@/forms/problems";
import { graphql } from "@/generated";
import { FieldRow } from "@/layout/field-row";
import { TextLink } from "@/layout/page";
import { type Editable, edited, fieldsOf } from "./editable";

const CURVES = graphql(`
  query CurvesToName {
    curves {
      key
      versions {
        number
        effectiveFrom
      }
    }
  }
`);

type Named = Pick<NonNullable<BasisDocument["interest"]>[number], "curve" | "at" | "version" | "spread">;

/** A dated curve: the one of each valuation's own date or, for a rule that `locks`, one version of it. */
export function NamedCurve({ value, onChange, locks }: Editable<Named> & { locks: boolean }): ReactNode {
  const curves = useQuery(CURVES).data?.curves;
  const field = fieldsOf({ value, onChange });
  const versions = (curves?.find(({ key }) => key === value.curve)?.versions ?? []).toSorted(
    (one, other) => other.effectiveFrom.localeCompare(one.effectiveFrom) || other.number - one.number,
  );
  const isCorrected = ({ number, effectiveFrom }: (typeof versions)[number]): boolean =>
    versions.some((other) => other.effectiveFrom === effectiveFrom && other.number > number);
  const [dateProblem, versionProblem] = [useProblem("at"), useProblem("version")];
  return (
    <>
      <FieldRow width="13rem">
        <ChoiceField
          path="curve"
          label="Curve"
          choices={(curves ?? []).map(({ key }) => [key, key])}
          value={value.curve || undefined}
          onChange={(curve = "") => onChange(edited(value, { curve, at: undefined, version: undefined }))}
        />
        {locks && (
          <ChoiceField
            label="Locked in at"
            error={dateProblem ?? versionProblem}
            choices={versions.map((version) => [
              version.number,
              `${formatDate(version.effectiveFrom)}, version ${version.number}${isCorrected(version) ? " (since corrected)" : ""}`,
            ])}
            value={value.version}
            onChange={(version) =>
              onChange(
                edited(value, {
                  version,
                  at: versions.find(({ number }) => number === version)?.effectiveFrom,
                }),
              )
            }
          />
        )}
        <NumberField {...field("spread")} label="Spread" unit="percent" placeholder="None" />
      </FieldRow>
      <Text size="xs" c="dimmed">
        {locks
          ? "A later correction of the curve leaves these rates as they are."
          : "Each valuation takes the curve of its own date."}{" "}
        {curves?.length === 0 && <TextLink href="/load-curve">No curve is approved yet. Load one.</TextLink>}
      </Text>
    </>
  );
}
