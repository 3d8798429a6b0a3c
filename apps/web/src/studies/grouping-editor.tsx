import { ActionIcon, Button, Group, Stack, TextInput } from "@mantine/core";
import { IconPlus, IconX } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { ChoiceField } from "@/forms/fields";
import type { GroupingInput } from "@/generated/graphql";
import { headingOf } from "./experience";
import { bandsFrom, type Groupable, startsOf } from "./groupings";

interface GroupingEditorProps {
  /** Such as "Group by". The later rows are "Then by". */
  readonly label: string;
  readonly choices: readonly Groupable[];
  readonly value: readonly GroupingInput[];
  readonly onChange: (value: GroupingInput[]) => void;
}

export function GroupingEditor({ label, choices, value, onChange }: GroupingEditorProps): ReactNode {
  const unused = choices.filter(({ name }) => !value.some((grouping) => grouping.name === name));
  return (
    <Stack gap="xs" align="flex-start" role="group" aria-label={label}>
      {value.map((grouping, at) => (
        <GroupingRow
          key={at}
          label={at === 0 ? label : "Then by"}
          path={`by[${at}]`}
          choices={choices.filter((choice) => choice.name === grouping.name || unused.includes(choice))}
          value={grouping}
          onChange={(changed) =>
            onChange(value.flatMap((one, place) => (place === at ? (changed ?? []) : one)))
          }
        />
      ))}
      {unused[0] && (
        <Button
          variant="subtle"
          size="compact-xs"
          leftSection={<IconPlus size={13} aria-hidden />}
          onClick={() => onChange([...value, { name: unused[0]!.name }])}
        >
          {value.length ? "Then by…" : `${label}…`}
        </Button>
      )}
    </Stack>
  );
}

interface GroupingRowProps {
  readonly label: string;
  readonly path: string;
  readonly choices: readonly Groupable[];
  readonly value: GroupingInput;
  /** Gives nothing when the row is removed. */
  readonly onChange: (value: GroupingInput | undefined) => void;
}

function GroupingRow({ label, path, choices, value, onChange }: GroupingRowProps): ReactNode {
  const { name, width, bands } = value;
  const first = choices.find((choice) => choice.name === name)?.least;
  const [typed, setTyped] = useState<{ name: string; text: string }>();
  const text = typed?.name === name ? typed.text : startsOf(bands);
  const widths = [
    ...new Set([...(name === "sumAssured" ? [100_000, 250_000] : [5, 10]), ...(width ? [width] : [])]),
  ];
  return (
    <Group gap="xs" align="flex-start">
      <ChoiceField
        label={label}
        path={path}
        maw="20rem"
        choices={choices.map((choice) => [choice.name, headingOf(choice.name)])}
        value={name}
        onChange={(chosen) => onChange({ name: chosen ?? name })}
      />
      {first !== undefined && (
        <ChoiceField<string | number>
          label="Bands"
          none="None: each value"
          choices={[...widths.map((size) => [size, `Of ${size}`] as const), ["own", "My own"]]}
          value={bands ? "own" : width}
          onChange={(chosen) => {
            setTyped(undefined);
            if (chosen === "own") onChange({ name, bands: bandsFrom(`${first}, ${first + widths[0]!}`) });
            else onChange({ name, width: chosen as number | undefined });
          }}
        />
      )}
      {bands && (
        <TextInput
          label="Bands start at"
          w="12rem"
          value={text}
          error={!bandsFrom(text) && "Write whole numbers that rise, such as 40, 50, 65."}
          onBlur={() => setTyped(undefined)}
          onChange={({ target }) => {
            setTyped({ name, text: target.value });
            const read = bandsFrom(target.value);
            if (read) onChange({ name, bands: read });
          }}
        />
      )}
      <ActionIcon
        variant="subtle"
        color="gray"
        mt={26}
        aria-label={`Do not group by ${headingOf(name)}`}
        onClick={() => onChange(undefined)}
      >
        <IconX size={15} aria-hidden />
      </ActionIcon>
    </Group>
  );
}
