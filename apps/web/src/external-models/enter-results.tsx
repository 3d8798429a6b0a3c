import { Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { FileDrop } from "@/files/file-drop";
import { ActionButton, DownloadButton } from "@/forms/action-button";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import { SideBySide } from "@/layout/side-by-side";

const ENTER = graphql(`
  mutation EnterModelResults($input: ModelResultsInput!) {
    enterModelResults(input: $input) {
      id
    }
  }
`);

const SIDES = ["before", "after"] as const;

interface Props {
  readonly impactId: string;
  readonly model: { readonly key: string; readonly measureNames: readonly string[] };
  readonly onEntered: () => void;
}

export function EnterResults({ impactId, model: { key, measureNames }, onEntered }: Props): ReactNode {
  const [files, setFiles] = useState<Partial<Record<(typeof SIDES)[number], { id: string; name: string }>>>(
    {},
  );
  const enter = useAction(ENTER, { done: "The results are entered." });
  const { before, after } = files;
  return (
    <>
      <Text size="sm">
        Results have the columns measure, segment and value, and the segment is optional. The measures are{" "}
        {measureNames.join(", ")}. Entering them makes you an author, so you cannot review this proposal.
      </Text>
      <SideBySide width="18rem" gap="1rem">
        {SIDES.map((side) => (
          <Stack key={side} gap="xs">
            <DownloadButton
              size="xs"
              w="fit-content"
              href={`/exports/impacts/${impactId}/models/${encodeURIComponent(key)}/${side}.zip`}
            >
              The inputs {side} the change
            </DownloadButton>
            <FileDrop
              label={`Choose the results ${side}`}
              hint={files[side] ? `You chose ${files[side].name}.` : "CSV or xlsx."}
              onUploaded={(file) => setFiles((chosen) => ({ ...chosen, [side]: file }))}
            />
          </Stack>
        ))}
      </SideBySide>
      {before && before.id === after?.id && (
        <Text size="sm">Both are the same file, so the change will show no effect.</Text>
      )}
      <FailureAlert failure={enter.failure} />
      <Group>
        <ActionButton
          size="xs"
          objection={(!before || !after) && "Choose the results of both runs."}
          loading={enter.busy}
          onClick={async () =>
            (await enter.run({
              input: { impactId, model: key, beforeFileId: before!.id, afterFileId: after!.id },
            })) && onEntered()
          }
        >
          Enter the results
        </ActionButton>
      </Group>
    </>
  );
}
