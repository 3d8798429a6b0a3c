import { TextInput, type TextInputProps } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useProblem } from "./problems";

interface DateFieldProps extends Omit<TextInputProps, "value" | "onChange"> {
  readonly path?: string;
  readonly value: string | undefined;
  readonly onChange: (value: string | undefined) => void;
}

/** Reports a date only once its year is whole: a browser offers 0002, 0020 and 0202 on the way to 2025. */
export function DateField({ path, value, onChange, ...props }: DateFieldProps): ReactNode {
  const [typing, setTyping] = useState<string>();
  return (
    <TextInput
      type="date"
      max={props.type === "datetime-local" ? "9999-12-31T23:59" : "9999-12-31"}
      error={useProblem(path)}
      {...props}
      value={typing ?? value ?? ""}
      onBlur={() => setTyping(undefined)}
      onChange={({ target }) => {
        setTyping(target.value);
        if (!target.value.startsWith("0")) onChange(target.value || undefined);
      }}
    />
  );
}
