import { SegmentedControl, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { ProblemScope } from "@/forms/problems";
import { useUrlState } from "@/layout/use-url-state";
import { AddTables } from "../rates/add-tables";
import { isBlank, type MortalityRule } from "../rates/library-rules";
import type { Binding } from "./editable";
import { MortalityGrid } from "./mortality-grid";
import { type RuleKind, RuleList } from "./rule-list";

/** Rules shaped like mortality's, in one grid or one by one. With no table yet, it opens on the grid. */
export function MortalitySection(
  props: Binding<MortalityRule[]> & { kind: RuleKind<MortalityRule> },
): ReactNode {
  const { kind, path, value: rules = [], onChange } = props;
  const [chosen, choose] = useUrlState("view");
  const [opened, setOpened] = useState<number>();
  const [first] = useState(rules.every(isBlank) ? "grid" : "rules");
  const view = chosen || first;
  const grid = {
    value: rules,
    onChange(next: MortalityRule[]): void {
      if (!chosen) choose("grid");
      onChange(next.length > 0 ? next : undefined);
    },
  };
  return (
    <Stack gap="xs">
      <SegmentedControl
        size="xs"
        w="fit-content"
        aria-label="View"
        data={[
          { value: "grid", label: "One grid" },
          { value: "rules", label: "Rule by rule" },
        ]}
        value={view}
        onChange={choose}
      />
      {view === "grid" ? (
        <ProblemScope path={path}>
          <AddTables {...grid} />
          <MortalityGrid
            {...grid}
            kind={kind}
            onOpen={(index) => {
              setOpened(index);
              choose("rules");
            }}
          />
        </ProblemScope>
      ) : (
        <RuleList {...props} opened={opened} />
      )}
    </Stack>
  );
}
