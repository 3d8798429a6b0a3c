import { Button, Code, CopyButton, Group, Text, Textarea } from "@mantine/core";
import { IconPlayerPlay } from "@tabler/icons-react";
import { type GraphQLSchema, parse, print } from "graphql";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { type Failure, failureOf } from "@/api/failure";
import { counted } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { FailureAlert } from "@/forms/problems";
import { Section } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";
import type { Example } from "./examples";
import { answersTo, asCurl, type Operation, readOperation } from "./operation";

const EDITOR = {
  spellCheck: false,
  autoCapitalize: "off",
  resize: "vertical",
  styles: { input: { fontFamily: "var(--mantine-font-family-monospace)", fontSize: "0.78rem" } },
} as const;

/** Of a subscription's answers, the newest are kept. */
const MAX_ANSWERS = 50;

interface Run {
  readonly running: boolean;
  readonly answers: readonly unknown[];
  readonly failure?: Failure;
}

function useRun(): Run & { start: (operation: Operation) => Promise<void>; stop: () => void } {
  const [run, setRun] = useState<Run>({ running: false, answers: [] });
  const current = useRef<AbortController>(undefined);
  useEffect(() => () => current.current?.abort(), []);

  async function start(operation: Operation): Promise<void> {
    current.current?.abort();
    const controller = (current.current = new AbortController());
    let answers: unknown[] = [];
    let failure: Failure | undefined;
    setRun({ running: true, answers });
    try {
      for await (const answer of answersTo(operation, controller.signal)) {
        answers = [answer, ...answers].slice(0, MAX_ANSWERS);
        setRun({ running: true, answers });
      }
    } catch (error) {
      if (!controller.signal.aborted) failure = failureOf(error);
    }
    if (current.current === controller) setRun({ running: false, answers, failure });
  }

  return { ...run, start, stop: () => current.current?.abort() };
}

interface WorkbenchProps {
  readonly schema: GraphQLSchema;
  readonly example: Example;
  /** Chooses the example. */
  readonly children: ReactNode;
}

export function Workbench({ schema, example, children }: WorkbenchProps): ReactNode {
  // By example, so that looking at another one loses nothing that was typed.
  const [edits, setEdits] = useState<Record<string, { query: string; variables: string }>>({});
  const { query, variables } = edits[example.id] ?? {
    query: print(parse(example.query)),
    variables: example.variables ? JSON.stringify(example.variables, null, 2) : "",
  };
  const edit = (change: object): void =>
    setEdits({ ...edits, [example.id]: { query, variables, ...change } });
  const operation = useMemo(() => readOperation(schema, query, variables), [schema, query, variables]);
  const objection = operation.queryProblem ?? operation.variablesProblem;
  const { running, answers, failure, start, stop } = useRun();

  return (
    <SideBySide width="20rem" gap="1rem">
      <Section title="Request" actions={children}>
        <form
          onSubmit={(event) => {
            event.preventDefault();
            if (!objection) void start(operation);
          }}
          onKeyDown={(event) => {
            if (event.key === "Enter" && (event.ctrlKey || event.metaKey))
              event.currentTarget.requestSubmit();
          }}
        >
          <Group gap="xs" mb="sm">
            <ActionButton
              type="submit"
              objection={objection}
              leftSection={<IconPlayerPlay size={15} aria-hidden />}
            >
              {operation.kind === "mutation" ? "Run, and change data" : "Run"}
            </ActionButton>
            <CopyButton value={asCurl(location.origin, operation)}>
              {({ copied, copy }) => (
                <Button variant="default" onClick={copy}>
                  {copied ? "Copied" : "Copy as curl"}
                </Button>
              )}
            </CopyButton>
          </Group>
          <Textarea
            {...EDITOR}
            label="Query"
            rows={19}
            error={operation.queryProblem}
            value={query}
            onChange={({ target }) => edit({ query: target.value })}
          />
          <Textarea
            {...EDITOR}
            label="Variables"
            mt="xs"
            rows={9}
            error={operation.variablesProblem}
            value={variables}
            onChange={({ target }) => edit({ variables: target.value })}
          />
        </form>
      </Section>
      <Section
        title="Answer"
        actions={
          running && (
            <Button variant="default" size="xs" onClick={stop}>
              Stop
            </Button>
          )
        }
      >
        <FailureAlert failure={failure} />
        {(running || answers.length === 0) && (
          <Text size="sm" c="dimmed" role="status">
            {running
              ? `Listening: ${counted(answers.length, "answer")}, newest first.`
              : "Press Run, or Ctrl and Enter."}
          </Text>
        )}
        {answers.length > 0 && (
          <Code block mah="40rem" tabIndex={0}>
            {answers.map((answer) => JSON.stringify(answer, null, 2)).join("\n")}
          </Code>
        )}
      </Section>
    </SideBySide>
  );
}
