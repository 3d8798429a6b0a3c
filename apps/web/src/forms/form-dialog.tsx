import { Button, Group, Modal, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import type { Failure } from "@/api/failure";
import { problemsUnder } from "./paths";
import { FailureAlert, ProblemScope } from "./problems";

interface FormDialogProps {
  readonly title: string;
  readonly submitLabel: string;
  readonly action: { readonly busy: boolean; readonly failure?: Failure };
  /** The paths whose problems a field inside shows itself. */
  readonly fields: readonly string[];
  readonly onSubmit: () => unknown;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A short form over the page. It stays open, with what was typed, when the server refuses. */
export function FormDialog(props: FormDialogProps): ReactNode {
  const { busy, failure } = props.action;
  const problems = failure?.problems ?? [];
  const others = problems.filter(
    (problem) => !props.fields.some((field) => problemsUnder([problem], field).length > 0),
  );
  const shownByFields = problems.length > 0 && others.length === 0;
  return (
    <Modal opened title={props.title} onClose={props.onClose} closeOnClickOutside={false}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void props.onSubmit();
        }}
      >
        <Stack gap="sm">
          <ProblemScope problems={problems}>{props.children}</ProblemScope>
          {failure && !shownByFields && <FailureAlert failure={{ ...failure, problems: others }} />}
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={props.onClose}>
              Cancel
            </Button>
            <Button type="submit" loading={busy}>
              {props.submitLabel}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
