import { Button } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { graphql } from "@/generated";
import type { Version } from "./version";
import { DraftDialog } from "./draft-dialog";

const ROLL_BACK = graphql(`
  mutation ProposeRollback($input: RollbackInput!) {
    proposeRollback(input: $input) {
      id
    }
  }
`);

export function RollbackButton({ version }: { version: Version }): ReactNode {
  const { kind, key, number } = version;
  const rollBack = useAction(ROLL_BACK, { refetch: false });
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button
        variant="default"
        size="compact-xs"
        aria-label={`Roll back to version ${number}`}
        onClick={() => setOpen(true)}
      >
        Roll back
      </Button>
      {open && (
        <DraftDialog
          title={`Roll back to version ${number}`}
          explanation="This drafts a proposal to put that version's assumptions back. It is measured and reviewed like any other."
          // A curve can only be put back on the day that it was observed.
          date={kind === "CURVE" ? version.effectiveFrom : undefined}
          action={rollBack}
          draft={async (given) =>
            (await rollBack.run({ input: { kind, key, toVersion: number, ...given } }))?.proposeRollback.id
          }
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
