import type { When } from "@basisbook/calc";
import { Badge, Group, Paper, Stack, Text, UnstyledButton } from "@mantine/core";
import {
  IconArrowDown,
  IconArrowUp,
  IconChevronDown,
  IconChevronRight,
  IconCopy,
  IconTrash,
} from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { counted } from "@/figures/format";
import { whenInWords } from "@/figures/vocabulary";
import { useFileName } from "@/files/use-file-name";
import { OtherProblems, ProblemScope, useProblems } from "@/forms/problems";
import { type Binding, type Editable, fieldsOf } from "./editable";
import { AddButton, RowAction } from "./row-buttons";
import { WhenFields } from "./when-fields";

interface Rule {
  when?: When;
}

/** How one section's rules are edited. */
export interface RuleKind<R> {
  /** Such as "mortality rule". */
  readonly noun: string;
  /** What becomes of a policy that no rule matches. */
  readonly otherwise: string;
  readonly blank: R;
  /** The id of the upload that the rule's rates are in, whose name its summary is then given. */
  readonly fileOf?: (rule: R) => string | undefined;
  readonly summary: (rule: R, fileName?: string) => string;
  readonly Form: (props: Editable<R>) => ReactNode;
  /** The keys whose problems the form shows beside their fields. */
  readonly keys: readonly (keyof R & string)[];
}

export function RuleList<R extends Rule>({
  kind,
  path,
  value: rules = [],
  onChange,
  opened,
}: Binding<R[]> & { kind: RuleKind<R>; opened?: number }): ReactNode {
  const [open, setOpen] = useState(opened ?? (rules.length === 1 ? 0 : undefined));
  const write = (next: R[], toOpen?: number): void => {
    onChange(next.length > 0 ? next : undefined);
    setOpen(toOpen);
  };
  const swap = (from: number, to: number): void =>
    write(
      rules.with(from, rules[to]!).with(to, rules[from]!),
      open === from ? to : open === to ? from : open,
    );
  // After a rule for all policies, a new one could never match.
  const place = rules.length - Number(rules.length > 0 && !rules.at(-1)?.when);

  return (
    <ProblemScope path={path}>
      <Stack gap="xs">
        <Text size="xs" c="dimmed">
          The first rule that matches a policy applies. {kind.otherwise}
        </Text>
        {rules.map((rule, index) => {
          const name = `${kind.noun} ${index + 1}`;
          return (
            <ProblemScope key={index} path={`[${index}]`}>
              <RuleCard
                kind={kind}
                number={index + 1}
                open={open === index}
                onToggle={() => setOpen(open === index ? undefined : index)}
                value={rule}
                onChange={(next) => onChange(rules.with(index, next))}
              >
                {index > 0 && (
                  <RowAction
                    label={`Move ${name} up`}
                    icon={IconArrowUp}
                    onClick={() => swap(index, index - 1)}
                  />
                )}
                {index < rules.length - 1 && (
                  <RowAction
                    label={`Move ${name} down`}
                    icon={IconArrowDown}
                    onClick={() => swap(index, index + 1)}
                  />
                )}
                <RowAction
                  label={`Copy ${name}`}
                  icon={IconCopy}
                  onClick={() => write(rules.toSpliced(index, 0, rule), index)}
                />
                <RowAction
                  label={`Remove ${name}`}
                  icon={IconTrash}
                  onClick={() => write(rules.toSpliced(index, 1))}
                />
              </RuleCard>
            </ProblemScope>
          );
        })}
        <OtherProblems fields={rules.map((_, index) => `[${index}]`)} />
        <AddButton onClick={() => write(rules.toSpliced(place, 0, kind.blank), place)}>
          Add {kind.noun}
        </AddButton>
      </Stack>
    </ProblemScope>
  );
}

interface RuleCardProps<R> extends Editable<R> {
  readonly kind: RuleKind<R>;
  readonly number: number;
  readonly open: boolean;
  readonly onToggle: () => void;
  readonly children: ReactNode;
}

function RuleCard<R extends Rule>({
  kind,
  number,
  open,
  onToggle,
  value,
  onChange,
  children,
}: RuleCardProps<R>): ReactNode {
  const problems = useProblems().length;
  const Chevron = open ? IconChevronDown : IconChevronRight;
  return (
    <Paper withBorder radius="sm" role="group" aria-label={`${kind.noun} ${number}`}>
      <Group gap={2} wrap="nowrap" px={6} bg="var(--subtle)" bdrs="sm">
        <UnstyledButton flex={1} py={6} aria-expanded={open} onClick={onToggle}>
          <Group component="span" gap="xs" style={{ rowGap: 0 }}>
            <Chevron size={15} aria-hidden />
            <Text span size="sm" fw={600}>
              {number}. {whenInWords(value.when)}
            </Text>
            <Text span size="xs" c="dimmed" className="prose">
              <RuleSummary kind={kind} rule={value} />
            </Text>
            {problems > 0 && (
              <Badge component="span" color="red">
                {counted(problems, "problem")}
              </Badge>
            )}
          </Group>
        </UnstyledButton>
        {children}
      </Group>
      {open && (
        <Stack gap="md" p="sm">
          <WhenFields {...fieldsOf<Rule>({ value, onChange: (rule) => onChange(rule as R) })("when")} />
          <kind.Form value={value} onChange={onChange} />
          <OtherProblems fields={["when", ...kind.keys]} />
        </Stack>
      )}
    </Paper>
  );
}

export function RuleSummary<R>({ kind, rule }: { kind: RuleKind<R>; rule: R }): ReactNode {
  return kind.summary(rule, useFileName(kind.fileOf?.(rule)));
}
