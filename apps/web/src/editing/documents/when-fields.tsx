import type { Band, Sex, When } from "@basisbook/calc";
import {
  Box,
  Group,
  MultiSelect,
  Stack,
  TagsInput,
  type TagsInputProps,
  Text,
  TextInput,
} from "@mantine/core";
import { IconTrash } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { SEXES } from "@/figures/vocabulary";
import { ChoiceField, choicesOf, NumberField } from "@/forms/fields";
import { OtherProblems, ProblemScope, useProblem } from "@/forms/problems";
import { FieldRow } from "@/layout/field-row";
import { useCatalogue } from "../catalogue";
import { type Binding, fieldsWithin } from "./editable";
import { AddButton, RowAction } from "./row-buttons";

/** A condition is one name or a list, of which any matches. */
const listOf = (names: unknown): string[] => [...new Set([names ?? []].flat().map(String))];
const asWritten = <Name,>(names: Name[]): Name | Name[] | undefined => (names.length > 1 ? names : names[0]);

/** The field for each key of a `when`. */
const FIELDS: { readonly [Key in keyof When]-?: (props: Binding<When[Key]>) => ReactNode } = {
  product: ProductsField,
  sex: (props) => <SexField {...props} label="Sex" />,
  riskClass: (props) => <NamesField {...props} label="Risk class" />,
  issueYears: (props) => <BandField {...props} label="Issue years" />,
  issueAges: (props) => <BandField {...props} label="Issue ages" />,
  levelYears: (props) => <BandField {...props} label="Level years" />,
  sumAssured: (props) => <BandField {...props} label="Sum assured" />,
  attributes: AttributesField,
};

export function WhenFields(props: Binding<When | undefined>): ReactNode {
  const field = fieldsWithin<When>(props);
  const keys = Object.keys(FIELDS) as (keyof When)[];
  return (
    <>
      <FieldRow width="11rem">
        {keys.map((key) => {
          const Field = FIELDS[key] as (props: Binding<When[typeof key]>) => ReactNode;
          return <Field key={key} {...field(key)} />;
        })}
      </FieldRow>
      <ProblemScope path={props.path}>
        <OtherProblems fields={keys} />
      </ProblemScope>
    </>
  );
}

function ProductsField({ path, value, onChange }: Binding<When["product"]>): ReactNode {
  const codes = listOf(value);
  return (
    <MultiSelect
      label="Product"
      placeholder={codes.length > 0 ? undefined : "Any"}
      error={useProblem(path)}
      data={[...new Set([...useCatalogue().products, ...codes])]}
      value={codes}
      onChange={(next) => onChange(asWritten(next))}
    />
  );
}

interface Labelled {
  readonly label?: string;
  readonly "aria-label"?: string;
  readonly size?: "xs";
}

const SEX_LISTS = {
  "F M": "Male or female",
  "M U": "Male or unisex",
  "F U": "Female or unisex",
  "F M U": "Any that is given",
};

export function SexField({ value, onChange, ...props }: Binding<When["sex"]> & Labelled): ReactNode {
  return (
    <ChoiceField
      {...props}
      none="Any"
      choices={choicesOf<string>({ ...SEXES, ...SEX_LISTS })}
      value={listOf(value).sort().join(" ") || undefined}
      onChange={(next) => onChange(asWritten((next?.split(" ") ?? []) as Sex[]))}
    />
  );
}

type Names = string | string[];

export function NamesField({
  path,
  value,
  onChange,
  ...props
}: Pick<Binding<Names>, "onChange"> & { path?: string; value: unknown } & Omit<
    TagsInputProps,
    "value" | "onChange"
  >): ReactNode {
  const names = listOf(value);
  return (
    <TagsInput
      placeholder={names.length > 0 ? undefined : "Any"}
      error={useProblem(path)}
      styles={{ inputField: { minWidth: 12 } }}
      {...props}
      value={names}
      onChange={(next) => onChange(asWritten(next))}
    />
  );
}

type Attributes = NonNullable<When["attributes"]>;
type Attribute = readonly [name: string, values: Attributes[string]];

function AttributesField({ path, value, onChange }: Binding<When["attributes"]>): ReactNode {
  // Rows keep their place while a name is typed, as the keys of a mapping would not.
  const [rows, setRows] = useState<Attribute[]>(() => Object.entries(value ?? {}));
  function write(next: Attribute[]): void {
    setRows(next);
    const written = new Map<string, Attribute[1]>();
    for (const [name, values] of next) {
      let key = name;
      // Spaces do not count in a name, so one that is given twice is refused, and not lost.
      while (written.has(key)) key += " ";
      if (name || listOf(values).length > 0) written.set(key, values);
    }
    onChange(written.size > 0 ? Object.fromEntries(written) : undefined);
  }
  return (
    <Stack gap="xs" style={rows.length > 0 ? { gridColumn: "1 / -1" } : { marginTop: 28 }}>
      {rows.map(([name, values], index) => (
        <Group key={index} gap="xs" align="flex-start" wrap="nowrap">
          <TextInput
            label={`Attribute ${index + 1}`}
            placeholder="A column of the policy file"
            flex={1}
            value={name}
            onChange={({ target }) => write(rows.with(index, [target.value, values]))}
          />
          <NamesField
            label="Is any of"
            aria-label={`Values of attribute ${index + 1}`}
            placeholder="Type a value, then Enter"
            flex={2}
            value={values}
            onChange={(next = []) => write(rows.with(index, [name, next]))}
          />
          <Box mt={28}>
            <RowAction
              label={`Remove attribute ${index + 1}`}
              icon={IconTrash}
              onClick={() => write(rows.toSpliced(index, 1))}
            />
          </Box>
        </Group>
      ))}
      <ProblemScope path={path}>
        <OtherProblems />
      </ProblemScope>
      <AddButton onClick={() => setRows([...rows, ["", []]])}>Add an attribute</AddButton>
    </Stack>
  );
}

/** Both ends are inclusive, and either may be left open. */
export function BandField({
  label,
  path,
  value,
  onChange,
}: Binding<Band | undefined> & { label: string }): ReactNode {
  const [from, to] = value ?? [];
  const write = (least?: number | null, most?: number | null): void =>
    onChange(least == null && most == null ? undefined : [least ?? null, most ?? null]);
  const problem = useProblem(path);
  return (
    <div>
      <Group gap={4} wrap="nowrap" align="flex-end">
        <NumberField
          label={label}
          labelProps={{ style: { whiteSpace: "nowrap" } }}
          aria-label={`${label} from`}
          placeholder="From"
          flex={1}
          miw={0}
          value={from}
          onChange={(least) => write(least, to)}
        />
        <NumberField
          aria-label={`${label} to`}
          placeholder="To"
          flex={1}
          value={to}
          onChange={(most) => write(from, most)}
        />
      </Group>
      <Text size="xs" c="var(--mantine-color-error)">
        {problem}
      </Text>
    </div>
  );
}
