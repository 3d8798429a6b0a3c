import { Button, FileButton, Group, Stack, Text } from "@mantine/core";
import { Dropzone } from "@mantine/dropzone";
import { IconUpload } from "@tabler/icons-react";
import { type ReactNode, useRef, useState } from "react";
import type { Failure } from "@/api/failure";
import { formatBytes } from "@/figures/format";
import { FailureAlert } from "@/forms/problems";
import { JobProgress } from "@/layout/job-progress";
import { upload } from "./upload";

interface FileDropProps {
  /** What the button says, such as "Choose a policy file". */
  readonly label: string;
  /** The formats that are read. */
  readonly hint: string;
  readonly onUploaded: (file: { id: string; name: string }) => void;
}

/** Takes a dropped or chosen file, and uploads it with its progress shown. */
export function FileDrop({ label, hint, onUploaded }: FileDropProps): ReactNode {
  const [sending, setSending] = useState<{ label: string; fraction: number }>();
  const [failure, setFailure] = useState<Failure>();
  const reset = useRef<() => void>(null);

  async function send(file: File | null | undefined): Promise<void> {
    if (!file) return;
    const report = (fraction: number): void =>
      setSending({ label: `Uploading ${file.name} (${formatBytes(file.size)})`, fraction });
    setFailure(undefined);
    report(0);
    const outcome = await upload(file, report);
    setSending(undefined);
    reset.current?.();
    if ("failure" in outcome) setFailure(outcome.failure);
    else onUploaded({ id: outcome.id, name: file.name });
  }

  return (
    <Stack gap="xs">
      <Dropzone
        p="sm"
        multiple={false}
        activateOnClick={false}
        activateOnKeyboard={false}
        enablePointerEvents
        inputProps={{ hidden: true, style: { display: "none" } }}
        onDrop={([file]) => void send(file)}
        onReject={() => setFailure({ message: "Drop one file at a time.", problems: [] })}
      >
        {sending && <JobProgress {...sending} />}
        <Group gap="sm" display={sending && "none"} style={{ rowGap: 4 }}>
          <FileButton resetRef={reset} onChange={(file) => void send(file)}>
            {(props) => (
              <Button
                {...props}
                variant="default"
                size="xs"
                leftSection={<IconUpload size={14} aria-hidden />}
              >
                {label}
              </Button>
            )}
          </FileButton>
          <Text size="xs" c="dimmed" flex="1 1 10rem">
            Or drop it here. {hint}
          </Text>
        </Group>
      </Dropzone>
      <FailureAlert failure={failure} />
    </Stack>
  );
}
