import { Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { DownloadButton } from "@/forms/action-button";
import { subjectPath } from "@/versions/subject";
import type { Version } from "@/versions/version";

/** The download that is safe to load into another engine. */
export function FinalRates({ version }: { version: Version }): ReactNode {
  const path = `/exports${subjectPath(version)}/${version.number}/final-rates`;
  return (
    <Group gap="xs">
      <DownloadButton size="xs" variant="filled" href={`${path}.xlsx`}>
        All final rates in Excel
      </DownloadButton>
      <DownloadButton size="xs" href={`${path}.csv`} aria-label="All final rates as CSV">
        As CSV
      </DownloadButton>
      <Text size="xs" c="dimmed" flex="1 1 16rem">
        With every multiplier, adjustment and margin applied, and improvement to this year. Each row is
        stamped with the version.
      </Text>
    </Group>
  );
}
