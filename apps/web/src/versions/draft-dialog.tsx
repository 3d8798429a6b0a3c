import { Text, Textarea } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ComponentProps, type ReactNode, useState } from "react";
import { today } from "@/figures/format";
import { TextField } from "@/forms/fields";
import { FormDialog } from "@/forms/form-dialog";

interface DraftDialogProps extends Pick<ComponentProps<typeof FormDialog>, "title" | "action" | "onClose"> {
  readonly explanation: string;
  /** Default: today. */
  readonly date?: string;
  readonly dateIsFixed?: boolean;
  /** Gives the new proposal's id, unless it was refused. */
  readonly draft: (given: { rationale: string; effectiveFrom: string }) => Promise<string | undefined>;
}

/** Asks for the rationale and date of a proposal whose content is settled, and then opens its draft. */
export function DraftDialog({
  explanation,
  date,
  dateIsFixed,
  draft,
  ...dialog
}: DraftDialogProps): ReactNode {
  const router = useRouter();
  const [effectiveFrom, setEffectiveFrom] = useState(date ?? today());
  const [rationale, setRationale] = useState("");
  return (
    <FormDialog
      {...dialog}
      submitLabel="Draft the proposal"
      fields={[]}
      onSubmit={async () => {
        const id = await draft({ rationale, effectiveFrom });
        if (id) router.push(`/proposals/${id}`);
      }}
    >
      <Text size="sm">{explanation}</Text>
      <Textarea
        label="Rationale"
        required
        rows={3}
        data-autofocus
        value={rationale}
        onChange={({ target }) => setRationale(target.value)}
      />
      {!dateIsFixed && (
        <TextField
          label="Effective from"
          type="date"
          required
          value={effectiveFrom}
          onChange={(next = "") => setEffectiveFrom(next)}
        />
      )}
    </FormDialog>
  );
}
