import { Button, Group, Modal, Stack, Text } from "@mantine/core";
import { type ComponentProps, type ReactNode, useState } from "react";
import { ActionButton } from "./action-button";

interface ConfirmButtonProps extends Omit<ComponentProps<typeof ActionButton>, "onClick" | "href" | "type"> {
  readonly question: string;
  readonly consequence: string;
  /** Shown under the consequence. */
  readonly details?: ReactNode;
  readonly confirmColor?: string;
  readonly onConfirm: () => unknown;
}

/** For what cannot be undone. */
export function ConfirmButton({
  question,
  consequence,
  details,
  confirmColor = "red",
  onConfirm,
  ...button
}: ConfirmButtonProps): ReactNode {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <ActionButton {...button} onClick={() => setAsking(true)} />
      <Modal opened={asking} onClose={() => setAsking(false)} title={question}>
        <Stack gap="sm">
          <Text size="sm">{consequence}</Text>
          {details}
          <Group justify="flex-end" gap="xs">
            <Button variant="default" data-autofocus onClick={() => setAsking(false)}>
              Cancel
            </Button>
            <Button
              color={confirmColor}
              onClick={() => {
                setAsking(false);
                void onConfirm();
              }}
            >
              {button.children}
            </Button>
          </Group>
        </Stack>
      </Modal>
    </>
  );
}
