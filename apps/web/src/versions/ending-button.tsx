import { Button, type ButtonProps } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { graphql } from "@/generated";
import type { ProposalInput } from "@/generated/graphql";
import { DraftDialog } from "./draft-dialog";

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
  const propose = useAction(PROPOSE, { refetch: false });
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button variant="default" aria-label={title} {...button} onClick={() => setOpen(true)} />
      {open && (
        <DraftDialog
          title={title}
          explanation={`${explanation} This drafts a proposal, which is always material. All history is kept.`}
          date={date}
          dateIsFixed={date !== undefined}
          action={propose}
          draft={async (given) =>
            (await propose.run({ input: { title, ...given, ...ending } }))?.createProposal.id
          }
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
