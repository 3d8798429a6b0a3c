import { Button, Group, Modal, Stack, Text, Textarea } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { today } from "@/figures/format";
import { TextField } from "@/forms/fields";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import type { Version } from "./version";

const ROLL_BACK = graphql(`
  mutation ProposeRollback($input: RollbackInput!) {
    proposeRollback(input: $input) {
      id
    }
  }
`);

export function RollbackButton({ version }: { version: Version }): ReactNode {
  const { kind, key, number } = version;
  const router = useRouter();
  const rollBack = useAction(ROLL_BACK, { refetch: false });
  const [open, setOpen] = useState(false);
  // A curve can only be put back on the day that it was observed.
  const [effectiveFrom, setEffectiveFrom] = useState(kind === "CURVE" ? version.effectiveFrom : today());
  const [rationale, setRationale] = useState("");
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
      <Modal opened={open} onClose={() => setOpen(false)} title={`Roll back to version ${number}`}>
        <form
          onSubmit={async (event) => {
            event.preventDefault();
            const made = await rollBack.run({
              input: { kind, key, toVersion: number, effectiveFrom, rationale },
            });
            if (made) router.push(`/proposals/${made.proposeRollback.id}`);
          }}
        >
          <Stack gap="sm">
            <Text size="sm">
              This drafts a proposal to put that version's assumptions back. It is measured and reviewed like
              any other.
            </Text>
            <Textarea
              label="Rationale"
              required
              rows={3}
              data-autofocus
              value={rationale}
              onChange={({ target }) => setRationale(target.value)}
            />
            <TextField
              label="Effective from"
              type="date"
              required
              value={effectiveFrom}
              onChange={(date = "") => setEffectiveFrom(date)}
            />
            <FailureAlert failure={rollBack.failure} />
            <Group justify="flex-end">
              <Button type="submit" loading={rollBack.busy}>
                Draft the proposal
              </Button>
            </Group>
          </Stack>
        </form>
      </Modal>
    </>
  );
}
