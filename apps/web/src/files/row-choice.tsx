import type { FilePreview, PolicyFileOptions } from "@basisbook/formats";
import { Button, Fieldset, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useId, useState } from "react";
import { ChoiceField, TextField } from "@/forms/fields";
import { answered, listOf } from "./record-options";

interface RowChoiceProps {
  readonly preview: FilePreview;
  readonly options: PolicyFileOptions;
  readonly onChange: (options: PolicyFileOptions) => void;
}

/** Which rows are used. A value can be typed, since a preview may not reach the rows that have it. */
export function RowChoice({ preview, options, onChange }: RowChoiceProps): ReactNode {
  const [column, setColumn] = useState<string>();
  const [value, setValue] = useState<string>();
  const listId = useId();
  if (preview.headings.length === 0) return null;
  const { inForce, exclude = {}, ...others } = options;
  const statusColumn =
    preview.purpose === "policies" && preview.columns.find(({ field }) => field === "status")?.heading;
  const statuses = listOf(inForce);
  const without = (heading: string, dropped: string): PolicyFileOptions => {
    const { [heading]: given, ...rest } = exclude;
    const left = listOf(given).filter((each) => each !== dropped);
    return { ...options, exclude: left.length > 0 ? { ...rest, [heading]: left } : rest };
  };
  const settle = (changed: PolicyFileOptions): void => {
    onChange(changed);
    setValue(undefined);
  };
  return (
    <Fieldset legend="Rows to leave out" p="sm" miw={0}>
      <Stack gap="xs">
        {inForce !== undefined && (
          <Choice action="Choose again" onClick={() => onChange({ ...others, exclude })}>
            Those whose status is not {statuses.map((status) => status || "blank").join(" or ")}.
          </Choice>
        )}
        {Object.entries(exclude).flatMap(([heading, values]) =>
          listOf(values).map((each) => (
            <Choice
              key={`${heading} ${each}`}
              action="Keep them"
              onClick={() => onChange(without(heading, each))}
            >
              Those whose {heading} is {each || "blank"}.
            </Choice>
          )),
        )}
        <Group gap="xs" align="flex-end">
          <ChoiceField
            size="xs"
            label="Rows whose column"
            choices={[...new Set(preview.headings.filter(Boolean))].map((heading) => [heading, heading])}
            value={column}
            onChange={setColumn}
          />
          <TextField
            size="xs"
            label="Has the value"
            placeholder="blank"
            list={listId}
            value={value}
            onChange={setValue}
          />
          <datalist id={listId}>
            {preview.values
              .find((each) => each.column === column)
              ?.values.map((each) => (
                <option key={each} value={each} />
              ))}
          </datalist>
          <Button
            size="xs"
            variant="default"
            disabled={!column}
            onClick={() => settle(answered(options, { option: "exclude", key: column }, [value ?? ""]))}
          >
            Leave them out
          </Button>
          {column === statusColumn && (
            <Button
              size="xs"
              variant="default"
              onClick={() => settle({ ...options, inForce: [...new Set([...statuses, value ?? ""])] })}
            >
              Count them as in force
            </Button>
          )}
        </Group>
      </Stack>
    </Fieldset>
  );
}

function Choice(props: { action: string; onClick: () => void; children: ReactNode }): ReactNode {
  return (
    <Group gap="xs">
      <Text size="sm" className="prose">
        {props.children}
      </Text>
      <Button variant="subtle" size="compact-xs" onClick={props.onClick}>
        {props.action}
      </Button>
    </Group>
  );
}
