import { Group, SegmentedControl, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";

interface FormsOfProps<Value, Form extends string> {
  readonly label: string;
  /** Each way to give the value: its name, and what it starts as. */
  readonly forms: Readonly<Record<Form, readonly [label: string, blank: Value]>>;
  readonly form: NoInfer<Form>;
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

/** Chooses among the ways to give a value. Trying another way and coming back loses nothing. */
export function FormsOf<Value, Form extends string>({
  label,
  forms,
  form,
  value,
  onChange,
}: FormsOfProps<Value, Form>): ReactNode {
  const [left, setLeft] = useState<Partial<Record<Form, Value>>>({});
  return (
    <Group gap="sm" style={{ rowGap: 4 }}>
      <Text size="sm" fw={600}>
        {label}
      </Text>
      <SegmentedControl
        size="xs"
        aria-label={label}
        data={(Object.keys(forms) as Form[]).map((each) => ({
          value: each as string,
          label: forms[each][0],
        }))}
        value={form as string}
        onChange={(chosen) => {
          setLeft({ ...left, [form]: value });
          onChange(left[chosen as Form] ?? forms[chosen as Form][1]);
        }}
      />
    </Group>
  );
}
