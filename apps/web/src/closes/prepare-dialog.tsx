import { Button, Group, Input, Text } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { formatDate } from "@/figures/format";
import { FileDrop } from "@/files/file-drop";
import { DateField } from "@/forms/date-field";
import { FormDialog } from "@/forms/form-dialog";
import { graphql } from "@/generated";
import type { CloseChecklistsQuery } from "@/generated/graphql";

const PREPARE_CLOSE = graphql(`
  mutation PrepareClose($input: CloseInput!) {
    prepareClose(input: $input) {
      id
    }
  }
`);

export type Checklist = CloseChecklistsQuery["closeChecklists"][number];

export function PrepareDialog({
  checklist,
  onClose,
}: {
  checklist: Checklist;
  onClose: () => void;
}): ReactNode {
  const { portfolio, lastFinal } = checklist;
  const [openingDate, setOpeningDate] = useState<string | undefined>(checklist.openingDate);
  const [closingDate, setClosingDate] = useState<string | undefined>(checklist.closingDate);
  const [costs, setCosts] = useState<{ id: string; name: string }>();
  const prepare = useAction(PREPARE_CLOSE, { refetch: "on conflict" });
  const router = useRouter();

  async function submit(): Promise<void> {
    if (!closingDate) return;
    const made = await prepare.run({
      input: { portfolio, openingDate, closingDate, deferredCostsFileId: costs?.id },
    });
    if (made) router.push(`/closes/${made.prepareClose.id}`);
  }
  return (
    <FormDialog
      title={`Prepare a close of ${portfolio}`}
      submitLabel="Prepare"
      action={prepare}
      fields={lastFinal ? ["closingDate"] : ["openingDate", "closingDate"]}
      onSubmit={submit}
      onClose={onClose}
    >
      {lastFinal ? (
        <Text size="sm">
          It opens from the balances that were signed at {formatDate(lastFinal.closingDate)}.
        </Text>
      ) : (
        <DateField
          label="Opening date"
          path="openingDate"
          required
          value={openingDate}
          onChange={setOpeningDate}
        />
      )}
      <DateField
        label="Closing date"
        path="closingDate"
        required
        value={closingDate}
        onChange={setClosingDate}
      />
      {!lastFinal && (
        <Input.Wrapper
          label="Deferred acquisition costs (DAC) at the opening"
          labelElement="div"
          description="Without a file they open at 0. Only a first close takes one."
        >
          {costs ? (
            <Group gap="xs" mt={4}>
              <Text size="sm">{costs.name}</Text>
              <Button variant="subtle" size="compact-xs" onClick={() => setCosts(undefined)}>
                Remove
              </Button>
            </Group>
          ) : (
            <FileDrop
              label="Choose a file of balances"
              hint="Columns: product, issue_year, balance."
              onUploaded={setCosts}
            />
          )}
        </Input.Wrapper>
      )}
    </FormDialog>
  );
}
