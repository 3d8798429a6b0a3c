import { Group, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useViewer } from "@/shell/viewer";
import { MeasureTogether } from "./measure-together";

/** The proposals that are ticked in a list. They stay ticked through its pages and filters. */
export interface Picking {
  readonly ids: readonly string[];
  toggle(id: string): void;
}

/** Nothing for someone who cannot have them measured. */
export function usePicking(): Picking | undefined {
  const [ids, setIds] = useState<readonly string[]>([]);
  const toggle = (id: string): void =>
    setIds((was) => (was.includes(id) ? was.filter((one) => one !== id) : [...was, id]));
  return useViewer().can("RUN_CALCULATIONS") ? { ids, toggle } : undefined;
}

export function Picked({ ids }: Picking): ReactNode {
  return (
    <Group gap="sm" className="no-print">
      <MeasureTogether ids={ids} />
      <Text size="xs" c="dimmed" aria-live="polite">
        {ids.length === 0
          ? "Tick open proposals to see what they would do together."
          : `Ticked: ${ids.map((id) => `#${id}`).join(", ")}`}
      </Text>
    </Group>
  );
}
