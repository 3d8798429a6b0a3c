import { ActionIcon, Button, Tooltip } from "@mantine/core";
import { type Icon, IconPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";

export function RowAction({
  label,
  icon: Icon,
  onClick,
}: {
  label: string;
  icon: Icon;
  onClick: () => void;
}): ReactNode {
  return (
    <Tooltip label={label} openDelay={400}>
      <ActionIcon variant="subtle" color="gray" aria-label={label} onClick={onClick}>
        <Icon size={15} aria-hidden />
      </ActionIcon>
    </Tooltip>
  );
}

export function AddButton(props: { onClick: () => void; children: ReactNode }): ReactNode {
  return (
    <Button
      {...props}
      variant="default"
      size="xs"
      w="fit-content"
      leftSection={<IconPlus size={13} aria-hidden />}
    />
  );
}
