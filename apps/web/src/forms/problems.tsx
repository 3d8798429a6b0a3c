import type { Problem } from "@basisbook/calc";
import { Alert, List, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { createContext, type ReactNode, useContext } from "react";
import type { Failure } from "@/api/failure";
import { describePath, problemsUnder } from "./paths";

const Problems = createContext<readonly Problem[]>([]);

/** Gives the fields inside it the server's problems. Without `problems`, it narrows the enclosing scope to `path`. */
export function ProblemScope(props: {
  problems?: readonly Problem[];
  path?: string;
  children: ReactNode;
}): ReactNode {
  const enclosing = useContext(Problems);
  return (
    <Problems value={problemsUnder(props.problems ?? enclosing, props.path ?? "")}>{props.children}</Problems>
  );
}

/** The problems at or inside a path of the enclosing scope, with their paths counted from there. */
export function useProblems(path = ""): Problem[] {
  return problemsUnder(useContext(Problems), path);
}

/** For a field's `error`. */
export function useProblem(path: string | undefined): string | undefined {
  const problems = useContext(Problems);
  return path === undefined ? undefined : problemAt(problems, path);
}

export function problemAt(problems: readonly Problem[] | undefined, path: string): string | undefined {
  return (
    problemsUnder(problems ?? [], path)
      .map(({ message }) => message)
      .join(" ") || undefined
  );
}

/** The problems of a group of fields that are not about any of the `fields` that show their own. */
export function OtherProblems({ fields = [] }: { fields?: readonly string[] }): ReactNode {
  const others = useProblems().filter(
    (problem) => !fields.some((field) => problemsUnder([problem], field).length),
  );
  return others.length > 0 && <ProblemList problems={others} color="var(--mantine-color-error)" />;
}

interface ProblemListProps {
  readonly problems: readonly Problem[];
  readonly color?: string;
  /** How many to list. */
  readonly most?: number;
}

export function ProblemList({ problems, color, most = 20 }: ProblemListProps): ReactNode {
  return (
    <List
      size="sm"
      c={color}
      spacing={2}
      listStyleType={problems.length > 1 ? "disc" : "none"}
      p={problems.length > 1 ? undefined : 0}
    >
      {problems.slice(0, most).map(({ path, message }, index) => (
        <List.Item key={index} style={{ overflowWrap: "anywhere" }}>
          {path && <b>{describePath(path)}: </b>}
          {message}
        </List.Item>
      ))}
      {problems.length > most && <List.Item>And {problems.length - most} more.</List.Item>}
    </List>
  );
}

/** Why the server refused, with every problem that it found. */
export function FailureAlert({
  failure,
  title,
}: {
  failure: Failure | undefined;
  title?: string;
}): ReactNode {
  if (!failure) return null;
  return (
    <Alert color="red" title={title} icon={<IconAlertTriangle aria-hidden />}>
      {failure.problems.length > 0 ? (
        <ProblemList problems={failure.problems} />
      ) : (
        <Text size="sm" className="prose">
          {failure.message}
        </Text>
      )}
    </Alert>
  );
}
