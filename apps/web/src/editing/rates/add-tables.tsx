import { Button, Stack, Text } from "@mantine/core";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { failureOf } from "@/api/failure";
import { counted } from "@/figures/format";
import { FilesDrop, type UploadedFile } from "@/files/file-drop";
import { ChoiceField } from "@/forms/fields";
import { grouped } from "@/rates/grid";
import type { Editable } from "../documents/editable";
import { useLibrary } from "./library";
import {
  areForDifferentLives,
  type LibraryRates,
  type MortalityRule,
  withScales,
  withTables,
} from "./library-rules";

type Rules = MortalityRule[];

interface Outcome {
  readonly lines: readonly string[];
  /** The rules before and after. It can be undone while they are still as it left them. */
  readonly change?: readonly [Rules, Rules];
}

const isScale = ({ kinds }: LibraryRates): boolean => kinds.includes("improvement");
const isTable = ({ kinds }: LibraryRates): boolean => kinds.length === 0 || kinds.includes("mortality");

/** Makes mortality rules of several tables at once: dropped files, or a set from the library. */
export function AddTables(props: Editable<Rules>): ReactNode {
  const library = useLibrary();
  const [outcome, setOutcome] = useState<Outcome>();
  // An upload takes a while. What it adds goes to the rules as they then are, unless their form has been left.
  const latest = useRef<Editable<Rules>>(undefined);
  useEffect(() => {
    latest.current = props;
    return () => void (latest.current = undefined);
  });

  function add(found: readonly LibraryRates[], notes: readonly string[] = []): void {
    if (!latest.current) return;
    const { value: before, onChange } = latest.current;
    const [tables, scales] = [found.filter(isTable), found.filter(isScale)];
    if (!areForDifferentLives(tables) || !areForDifferentLives(scales)) {
      const line =
        "By their names, some of these are for the same lives, so no rule was changed. They are in the library: add a set, or choose a table for each row.";
      return setOutcome({ lines: [line, ...notes] });
    }
    const withNew = withTables(before, tables);
    const after = withScales(withNew, scales, [...found, ...library.of("mortality")]);
    const improved = after.filter((rule, index) => rule !== withNew[index]).length;
    const lines = [
      tables.length > 0 &&
        `Took ${counted(tables.length, "table")}. Check the sex and class that their names suggest.`,
      scales.length > 0 && `Gave ${counted(improved, "rule")} the improvement scale for its sex.`,
      ...notes,
    ].filter((line) => line !== false);
    const isChanged = tables.length + improved > 0;
    if (isChanged) onChange(after);
    setOutcome({ lines, ...(isChanged && { change: [before, after] }) });
  }

  async function take(files: UploadedFile[]): Promise<void> {
    try {
      const found = await library.read(files.map(({ id }) => id));
      await library.refresh();
      const unread = files.filter(
        ({ id }) => !found.some((rates) => rates.file.id === id && (isTable(rates) || isScale(rates))),
      );
      add(
        found,
        unread.map(
          ({ name }) => `No mortality table or scale was found in ${name}. Choose it in a rule to see why.`,
        ),
      );
    } catch (error) {
      setOutcome({ lines: [`The files were uploaded, but could not be read. ${failureOf(error).message}`] });
    }
  }

  const sets = grouped(
    [...library.of("mortality"), ...library.of("improvement").filter(isScale)],
    (rates) => `${rates.family}${isScale(rates) ? ", improvement" : ""}`,
  ).filter(([, set]) => areForDifferentLives(set));
  const [before, after] = outcome?.change ?? [];

  return (
    <Stack gap="xs">
      <FilesDrop
        label="Choose tables"
        hint="Several at once, with any improvement scales. Sex and class are suggested from their names."
        onUploaded={take}
      />
      {sets.length > 0 && (
        <ChoiceField
          size="xs"
          label="Or add a set from the library"
          choices={sets.map(([name, set]) => [name, `${name} (${counted(set.length, "table")})`])}
          value={undefined}
          onChange={(chosen) => add(sets.find(([name]) => name === chosen)?.[1] ?? [])}
        />
      )}
      <Text size="xs" role="status" className="prose">
        {outcome?.lines.join("\n")}{" "}
        {before && after === props.value && (
          <Button
            variant="subtle"
            size="compact-xs"
            onClick={() => {
              props.onChange(before);
              setOutcome(undefined);
            }}
          >
            Undo
          </Button>
        )}
      </Text>
    </Stack>
  );
}
