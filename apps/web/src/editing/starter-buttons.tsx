import { Button, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { type Starter, STARTERS } from "./starters";

export function StarterButtons({ onChoose }: { onChoose: (starter: Starter) => void }): ReactNode {
  return (
    <Stack gap={6} mt="lg">
      <Text size="sm">
        Or take a starting point, which sets a method and conventions. You give every rate.
      </Text>
      {STARTERS.map((starter) => (
        <div key={starter.label}>
          <Button variant="light" size="xs" onClick={() => onChoose(starter)}>
            {starter.label}
          </Button>
          <Text size="xs" mt={2}>
            {starter.description}
          </Text>
        </div>
      ))}
    </Stack>
  );
}
