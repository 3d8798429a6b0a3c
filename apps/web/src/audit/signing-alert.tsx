import { useQuery } from "@apollo/client/react";
import { Alert, Code } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { graphql } from "@/generated";
import { useViewer } from "@/shell/viewer";

const SIGNING_PROBLEM = graphql(`
  query SigningProblem {
    signingProblem
  }
`);

export function SigningAlert(): ReactNode {
  const problem = useQuery(SIGNING_PROBLEM, { skip: !useViewer().can("READ_THE_TRAIL") }).data
    ?.signingProblem;
  if (!problem) return null;
  return (
    <Alert color="red" title="The audit trail is not being signed" icon={<IconAlertTriangle aria-hidden />}>
      Approvals are still recorded, but have no signature, and no evidence pack can be issued. Tell whoever
      runs the server:{" "}
      {problem.split("`").map((part, index) => (index % 2 ? <Code key={index}>{part}</Code> : part))}
    </Alert>
  );
}
