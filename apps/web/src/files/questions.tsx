import type { Question } from "@basisbook/formats";
import { Alert, Button, Checkbox, Group, Stack, Text } from "@mantine/core";
import { IconHelpCircle } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { ChoiceField } from "@/forms/fields";
import { asked } from "./page-words";
import type { Answer } from "./record-options";

type OnAnswer = (question: Pick<Question, "option" | "key">, answer: Answer) => void;

interface QuestionProps {
  readonly question: Question;
  readonly onAnswer: OnAnswer;
}

/** What a file leaves open, each with the control that settles it. */
export function Questions(props: { questions: readonly Question[]; onAnswer: OnAnswer }): ReactNode {
  if (props.questions.length === 0) return null;
  return (
    <Alert color="yellow" title="The file leaves something open" icon={<IconHelpCircle aria-hidden />}>
      <Stack gap="sm">
        {props.questions.map((question) => {
          const Control = question.multiple ? AnyOf : OneOf;
          return <Control key={question.message} question={question} onAnswer={props.onAnswer} />;
        })}
      </Stack>
    </Alert>
  );
}

function OneOf({ question, onAnswer }: QuestionProps): ReactNode {
  const { choices, rows } = question;
  const labels = [...choices.map(({ label }) => label), ...(rows ? ["Leave these rows out"] : [])];
  if (labels.length === 0) return <Text size="sm">{asked(question)}</Text>;
  return (
    <ChoiceField
      label={asked(question)}
      styles={{ wrapper: { maxWidth: "22rem" } }}
      choices={labels.map((label, index) => [index, label])}
      value={undefined}
      onChange={(index) => {
        if (index === undefined) return;
        const choice = choices[index];
        if (choice) onAnswer(question, choice.value);
        else if (rows) onAnswer({ option: "exclude", key: rows.column }, [rows.value]);
      }}
    />
  );
}

function AnyOf({ question, onAnswer }: QuestionProps): ReactNode {
  const [ticked, setTicked] = useState<string[]>([]);
  return (
    <Checkbox.Group label={asked(question)} value={ticked} onChange={setTicked}>
      <Group gap="md" mt={6}>
        {question.choices.map(({ value, label }) => (
          <Checkbox key={String(value)} value={String(value)} label={label} />
        ))}
        <Button
          size="compact-sm"
          disabled={question.option === "inForce" && ticked.length === 0}
          onClick={() => onAnswer(question, ticked)}
        >
          Confirm
        </Button>
      </Group>
    </Checkbox.Group>
  );
}
