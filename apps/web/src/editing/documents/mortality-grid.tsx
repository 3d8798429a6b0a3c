import type { When } from "@basisbook/calc";
import { Group, Stack, Text } from "@mantine/core";
import { IconPencil, IconTrash } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { counted } from "@/figures/format";
import { whenInWords } from "@/figures/vocabulary";
import { useFileName } from "@/files/use-file-name";
import { ChoiceField, NumberField } from "@/forms/fields";
import { OtherProblems, ProblemScope } from "@/forms/problems";
import { LibraryField, nameAmong, useLibrary } from "../rates/library";
import {
  cites,
  type LibraryRates,
  type MortalityRule as Rule,
  referenceTo,
  withScale,
} from "../rates/library-rules";
import { type Binding, type Editable, edited, fieldsOf, fieldsWithin } from "./editable";
import classes from "./mortality-grid.module.css";
import { AddButton, RowAction } from "./row-buttons";
import type { RuleKind } from "./rule-list";
import { NamesField, SexField } from "./when-fields";

const WIDTHS = {
  Sex: "5.75rem",
  Class: "8.25rem",
  Table: undefined,
  Multiplier: "5rem",
  Improvement: "9.5rem",
};

interface GridProps extends Editable<Rule[]> {
  readonly kind: RuleKind<Rule>;
  /** Shows one rule in full. */
  readonly onOpen: (index: number) => void;
}

/** A row for each rule. What the row has no field for is said under it, and is kept. */
export function MortalityGrid({ kind, value: rules, onChange, onOpen }: GridProps): ReactNode {
  const library = useLibrary();
  const [tables, scales] = [library.of("mortality"), library.of("improvement")];
  const shared = <Value,>(valueOf: (rule: Rule) => Value): Value | undefined =>
    rules.every((rule) => valueOf(rule) === valueOf(rules[0]!)) ? valueOf(rules[0]!) : undefined;
  const setAll = (changes: (rule: Rule) => Partial<Rule>): void =>
    onChange(rules.map((rule) => edited(rule, changes(rule))));
  const improved = (rule: Rule, changes: NonNullable<Rule["improvement"]>): Partial<Rule> => {
    const improvement = edited(rule.improvement, changes);
    return { improvement: Object.keys(improvement).length > 0 ? improvement : undefined };
  };

  return (
    <>
      {rules.length > 0 && (
        <div style={{ overflowX: "auto", position: "relative" }}>
          <table className={classes.grid} aria-label={`Grid of ${kind.noun}s`}>
            <thead>
              <tr>
                {Object.entries(WIDTHS).map(([heading, width]) => (
                  <th key={heading} style={{ width }}>
                    {heading}
                  </th>
                ))}
                <td style={{ width: "3.875rem" }} />
              </tr>
            </thead>
            {rules.map((rule, index) => (
              <ProblemScope key={index} path={`[${index}]`}>
                <Row
                  name={`${kind.noun} ${index + 1}`}
                  tables={tables}
                  scales={scales}
                  value={rule}
                  onChange={(next) => onChange(rules.with(index, next))}
                >
                  <RowAction
                    label={`Open ${kind.noun} ${index + 1}`}
                    icon={IconPencil}
                    onClick={() => onOpen(index)}
                  />
                  <RowAction
                    label={`Remove ${kind.noun} ${index + 1}`}
                    icon={IconTrash}
                    onClick={() => onChange(rules.toSpliced(index, 1))}
                  />
                </Row>
              </ProblemScope>
            ))}
            {rules.length > 1 && (
              <tfoot>
                <tr>
                  <th colSpan={3} scope="row">
                    Every row at once
                  </th>
                  <td>
                    <NumberField
                      size="xs"
                      aria-label="Multiplier of every row"
                      unit="percent"
                      value={shared((rule) => rule.multiplier)}
                      onChange={(multiplier) => setAll(() => ({ multiplier }))}
                    />
                  </td>
                  <td>
                    <Group gap={4} grow wrap="nowrap">
                      <NumberField
                        size="xs"
                        aria-label="Base year of every row"
                        placeholder="Year"
                        value={shared((rule) => rule.improvement?.baseYear)}
                        onChange={(baseYear) => setAll((rule) => improved(rule, { baseYear }))}
                      />
                      {rules.every((rule) => !rule.improvement?.table) && (
                        <NumberField
                          size="xs"
                          aria-label="Improvement a year of every row"
                          unit="percent"
                          value={shared((rule) => rule.improvement?.rate)}
                          onChange={(rate) => setAll((rule) => improved(rule, { rate }))}
                        />
                      )}
                    </Group>
                  </td>
                  <td />
                </tr>
              </tfoot>
            )}
          </table>
        </div>
      )}
      <OtherProblems fields={rules.map((_, index) => `[${index}]`)} />
      <Group gap="sm">
        <AddButton
          onClick={() =>
            onChange(
              rules.toSpliced(rules.length - Number(rules.length > 0 && !rules.at(-1)?.when), 0, kind.blank),
            )
          }
        >
          Add a row
        </AddButton>
        <Text size="xs" c="dimmed" flex="1 1 14rem">
          The first row that matches a policy applies. {kind.otherwise} Open a row to see its rates, or to
          type them.
        </Text>
      </Group>
    </>
  );
}

interface Choices {
  readonly name: string;
  readonly tables: readonly LibraryRates[];
  readonly scales: readonly LibraryRates[];
}

function Row({
  children,
  name,
  tables,
  scales,
  ...props
}: Editable<Rule> & Choices & { children: ReactNode }): ReactNode {
  const field = fieldsOf(props);
  const when = fieldsWithin(field("when") as Binding<When | undefined>);
  const { table, adjustments, ultimateOnly, xFactors } = props.value;
  const { sex, riskClass, ...otherConditions } = props.value.when ?? {};
  const fileName = useFileName(table?.file);
  const unlisted = table?.makeham ? "Makeham's law" : table?.file === undefined ? "Typed rates" : fileName;
  const notes = [
    tables.find((rates) => cites(table, rates))?.name,
    Object.keys(otherConditions).length > 0 && `Only for: ${whenInWords(otherConditions)}`,
    ultimateOnly && "ultimate rates only",
    adjustments?.length && counted(adjustments.length, "age band"),
    xFactors && "X factors",
  ].filter(Boolean);
  return (
    <tbody>
      <tr>
        <td>
          <SexField {...when("sex")} size="xs" aria-label={`Sex of ${name}`} />
        </td>
        <td>
          <NamesField {...when("riskClass")} size="xs" aria-label={`Class of ${name}`} />
        </td>
        <td>
          <LibraryField
            size="xs"
            aria-label={`Table of ${name}`}
            rates={tables}
            other={unlisted}
            value={table}
            onChange={(rates) => field("table").onChange(referenceTo(rates))}
          />
        </td>
        <td>
          <NumberField
            {...field("multiplier")}
            path={undefined}
            size="xs"
            aria-label={`Multiplier of ${name}`}
            unit="percent"
            placeholder="100"
          />
        </td>
        <td>
          <ImprovementCell {...props} name={name} tables={tables} scales={scales} />
        </td>
        <td>
          <Group gap={0} wrap="nowrap">
            {children}
          </Group>
        </td>
      </tr>
      <tr>
        <td colSpan={6} style={{ paddingTop: 0 }}>
          <Text size="xs" c="dimmed" className="prose">
            {notes.join(" · ")}
          </Text>
          <OtherProblems fields={["when.sex", "when.riskClass"]} />
        </td>
      </tr>
    </tbody>
  );
}

function ImprovementCell({
  name,
  tables,
  scales,
  value: rule,
  onChange,
}: Editable<Rule> & Choices): ReactNode {
  const { improvement } = rule;
  const write = (next: Rule["improvement"]): void => onChange(edited(rule, { improvement: next }));
  const field = fieldsOf({ value: improvement ?? {}, onChange: write });
  const table = improvement?.table;
  const listed = scales.findIndex((scale) => table && "file" in table && cites(table, scale));
  const baseYear = improvement?.baseYear ?? tables.find((rates) => cites(rule.table, rates))?.baseYear;

  function choose(chosen: string | number | undefined): void {
    if (typeof chosen === "number") onChange(withScale(rule, scales[chosen]!, tables));
    else write(chosen === undefined ? undefined : baseYear ? { baseYear } : {});
  }

  return (
    <Stack gap={4}>
      <ChoiceField<string | number>
        size="xs"
        aria-label={`Improvement of ${name}`}
        none="None"
        choices={[
          ["rate", "One rate"],
          ...scales.map((scale, index) => [index, nameAmong(scale, scales)] as const),
        ]}
        value={improvement && (!table ? "rate" : listed < 0 ? "Its own scale" : listed)}
        onChange={choose}
      />
      {improvement && (
        <Group gap={4} grow wrap="nowrap" align="flex-start">
          <NumberField
            {...field("baseYear")}
            path={undefined}
            size="xs"
            aria-label={`Base year of ${name}`}
            placeholder="Year"
          />
          {!table && (
            <NumberField
              {...field("rate")}
              path={undefined}
              size="xs"
              aria-label={`Improvement a year of ${name}`}
              unit="percent"
            />
          )}
        </Group>
      )}
    </Stack>
  );
}
