import { NativeSelect, type NativeSelectProps, Text, TextInput, type TextInputProps } from "@mantine/core";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { fromTyped, type RateUnit, toTyped } from "./decimal";
import { useProblem } from "./problems";

interface Field<Value> {
  /** Where the server's problems with this field are, within the enclosing `ProblemScope`. */
  readonly path?: string;
  readonly value: Value | null | undefined;
  /** Gives `undefined` when the field is emptied. */
  readonly onChange: (value: Value | undefined) => void;
}

type Styled<Props> = Omit<Props, "value" | "onChange" | "data">;

interface NumberFieldProps extends Field<number>, Styled<TextInputProps> {
  /** `percent` shows 0.0275 as 2.75, and stores what is typed as the exact fraction. */
  readonly unit?: RateUnit;
  readonly suffix?: string;
}

const SIGNS = { fraction: undefined, percent: "%", "per-mille": "‰" };

/** Text that is not a number stays in the field, marked, and stops its form from being submitted. */
export function NumberField({
  path,
  value,
  onChange,
  unit = "fraction",
  suffix = SIGNS[unit],
  ...props
}: NumberFieldProps): ReactNode {
  const problem = useProblem(path);
  const input = useRef<HTMLInputElement>(null);
  // What was typed is shown for as long as it stands for the value: "2." and "2.50" are not tidied under the cursor.
  const [typed, setTyped] = useState<{ text: string; value: number | undefined }>();
  const text = typed && typed.value === (value ?? undefined) ? typed.text : toTyped(value, unit);
  const unreadable =
    text.trim() !== "" && fromTyped(text, unit) === undefined ? "Write a number, such as 1250 or 2.75." : "";
  useEffect(() => input.current?.setCustomValidity(unreadable), [unreadable]);

  return (
    <TextInput
      ref={input}
      inputMode="decimal"
      autoComplete="off"
      error={(!/^[-−.,]$/.test(text) && unreadable) || problem}
      rightSection={
        suffix && (
          <Text size="xs" c="dimmed">
            {suffix}
          </Text>
        )
      }
      rightSectionWidth={suffix && 16 + 7 * suffix.length}
      rightSectionPointerEvents="none"
      {...props}
      value={text}
      onChange={({ target }) => {
        const read = fromTyped(target.value, unit);
        const next = read ?? (target.value.trim() === "" ? undefined : (value ?? undefined));
        setTyped({ text: target.value, value: next });
        if (next !== (value ?? undefined)) onChange(next);
      }}
    />
  );
}

export function TextField({
  path,
  value,
  onChange,
  ...props
}: Field<string> & Styled<TextInputProps>): ReactNode {
  return (
    <TextInput
      error={useProblem(path)}
      {...props}
      value={value ?? ""}
      onChange={({ target }) => onChange(target.value || undefined)}
    />
  );
}

interface ChoiceFieldProps<Value> extends Field<Value>, Styled<NativeSelectProps> {
  readonly choices: readonly (readonly [value: Value, label: string])[];
  /** Offers no value as a choice, under this label. */
  readonly none?: string;
  /** The choice that no value stands for. */
  readonly usual?: NoInfer<Value>;
}

export function ChoiceField<const Value extends string | number>(props: ChoiceFieldProps<Value>): ReactNode {
  const { path, value: given, onChange, choices, none, usual, ...rest } = props;
  const value = given ?? usual;
  const unlisted = value != null && !choices.some(([choice]) => choice === value);
  return (
    <NativeSelect
      error={useProblem(path)}
      {...rest}
      data={[
        ...(none !== undefined || value == null ? [{ value: "", label: none ?? "Choose…" }] : []),
        ...(unlisted ? [{ value: String(value), label: String(value) }] : []),
        ...choices.map(([choice, label]) => ({ value: String(choice), label })),
      ]}
      value={String(value ?? "")}
      onChange={({ target }) =>
        onChange(choices.find(([choice]) => choice !== usual && String(choice) === target.value)?.[0])
      }
    />
  );
}

/** The choices of a record of labels, in its order. */
export function choicesOf<Value extends string>(labels: Readonly<Record<Value, string>>): [Value, string][] {
  return Object.entries(labels) as [Value, string][];
}
