import { Button, type ButtonProps, Group, Modal, Stack, Text, Textarea } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { today } from "@/figures/format";
import { TextField } from "@/forms/fields";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import type { ProposalInput } from "@/generated/graphql";

const PROPOSE = graphql(`
  mutation ProposeEnding($input: ProposalInput!) {
    createProposal(input: $input) {
      id
    }
  }
`);

interface EndingButtonProps extends Pick<ButtonProps, "size" | "children"> {
  /** The proposal's, such as "Retire product TERM". */
  readonly title: string;
  readonly explanation: string;
  readonly ending: Pick<ProposalInput, "retire" | "retirePortfolios" | "cancel">;
  /** Where the author has no date to choose. */
  readonly date?: string;
}

/** Drafts a proposal to retire or cancel something. */
export function EndingButton({ title, explanation, ending, date, ...button }: EndingButtonProps): ReactNode {
  const router = useRouter();
  const propose = useAction(PROPOSE, { refetch: false });
  const [open, setOpen] = useState(false);
  const [chosenDate, setChosenDate] = useState(today());
  const [rationale, setRationale] = useState("");
  return (
    <>
      <Button variant="default" aria-label={title} {...button} onClick={() => setOpen(true)} />
      <Modal opened={open} onClose={() => setOpen(false)} title={title}>
        <form
          onSubmit={async (event) => {
            event.preventDefault();
            const made = await propose.run({
              input: { title, rationale, effectiveFrom: date ?? chosenDate, ...ending },
            });
            if (made) router.push(`/proposals/${made.createProposal.id}`);
          }}
        >
          <Stack gap="sm">
            <Text size="sm">
              {explanation} This drafts a proposal, which is always material. All history is kept.
            </Text>
            <Textarea
              label="Rationale"
              required
              rows={3}
              data-autofocus
              value={rationale}
              onChange={({ target }) => setRationale(target.value)}
            />
            {!date && (
              <TextField
                label="Effective from"
                type="date"
                required
                value={chosenDate}
                onChange={(next = "") => setChosenDate(next)}
              />
            )}
            <FailureAlert failure={propose.failure} />
            <Group justify="flex-end">
              <Button type="submit" loading={propose.busy}>
                Draft the proposal
              </Button>
            </Group>
          </Stack>
        </form>
      </Modal>
    </>
  );
}
