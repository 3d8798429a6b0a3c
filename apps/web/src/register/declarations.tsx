import { Alert, List } from "@mantine/core";
import type { ReactNode } from "react";

/** What a proposal says of assumptions in the register, which its reviewers approve with the rest. */
export function Declarations({
  register,
}: {
  register: readonly { sentences: readonly string[] }[];
}): ReactNode {
  if (register.length === 0) return null;
  return (
    <Alert color="blue" title="In the register" role="note">
      <List size="sm" spacing={2}>
        {register
          .flatMap(({ sentences }) => sentences)
          .map((sentence) => (
            <List.Item key={sentence} style={{ overflowWrap: "anywhere" }}>
              {sentence}
            </List.Item>
          ))}
      </List>
    </Alert>
  );
}
