import { Button, Code, CopyButton, Group, Modal, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";

interface SecretDialogProps {
  readonly title: string;
  readonly secret: string;
  /** How it is used. */
  readonly children: ReactNode;
  readonly onClose: () => void;
}

/** The one time that a secret is shown, so only a deliberate click closes it. */
export function SecretDialog({ title, secret, children, onClose }: SecretDialogProps): ReactNode {
  return (
    <Modal opened size="lg" title={title} onClose={onClose} closeOnClickOutside={false} closeOnEscape={false}>
      <Stack gap="sm">
        <Text size="sm">Copy it now: it is never shown again. {children}</Text>
        <Code p="xs" style={{ overflowWrap: "anywhere", userSelect: "all" }}>
          {secret}
        </Code>
        <Group justify="flex-end" gap="xs">
          <CopyButton value={secret}>
            {({ copied, copy }) => (
              <Button variant="default" data-autofocus onClick={copy}>
                {copied ? "Copied" : "Copy"}
              </Button>
            )}
          </CopyButton>
          <Button onClick={onClose}>Done</Button>
        </Group>
      </Stack>
    </Modal>
  );
}
