import { Button, FileButton, Group, Stack, Text } from "@mantine/core";
import { Dropzone } from "@mantine/dropzone";
import { IconUpload } from "@tabler/icons-react";
import { type ReactNode, useRef, useState } from "react";
import type { Failure } from "@/api/failure";
import { formatBytes } from "@/figures/format";
import { FailureAlert } from "@/forms/problems";
import { JobProgress } from "@/layout/job-progress";
import { upload } from "./upload";

export interface UploadedFile {
  readonly id: string;
  readonly name: string;
}

interface DropProps {
  /** What the button says, such as "Choose a policy file". */
  readonly label: string;
  /** The formats that are read. */
  readonly hint: string;
}

/** Takes a dropped or chosen file, and uploads it with its progress shown. */
export function FileDrop({
  onUploaded,
  ...props
}: DropProps & { onUploaded: (file: UploadedFile) => void }): ReactNode {
  return <FilesDrop {...props} multiple={false} onUploaded={([file]) => onUploaded(file!)} />;
}

interface FilesDropProps extends DropProps {
  readonly multiple?: boolean;
  /** Is given those that were stored, if any were. */
  readonly onUploaded: (files: UploadedFile[]) => unknown;
}

export function FilesDrop({ label, hint, multiple = true, onUploaded }: FilesDropProps): ReactNode {
  const [sending, setSending] = useState<{ label: string; fraction: number }>();
  const [failure, setFailure] = useState<Failure>();
  const reset = useRef<() => void>(null);

  async function send(files: readonly File[]): Promise<void> {
    setFailure(undefined);
    const stored: UploadedFile[] = [];
    const refused: [File, Failure][] = [];
    for (const [index, file] of files.entries()) {
      const report = (fraction: number): void =>
        setSending({
          label: `Uploading ${file.name} (${formatBytes(file.size)})`,
          fraction: (index + fraction) / files.length,
        });
      report(0);
      const outcome = await upload(file, report);
      if ("failure" in outcome) refused.push([file, outcome.failure]);
      else stored.push({ id: outcome.id, name: file.name });
    }
    const message = refused
      .map(([{ name }, { message }]) => `${name} was not uploaded. ${message}`)
      .join("\n");
    if (refused.length > 0) setFailure(multiple ? { message, problems: [] } : refused[0]![1]);
    if (stored.length > 0) await onUploaded(stored);
    setSending(undefined);
    reset.current?.();
  }

  return (
    <Stack gap="xs">
      <Dropzone
        p="sm"
        multiple={multiple}
        activateOnClick={false}
        activateOnKeyboard={false}
        enablePointerEvents
        inputProps={{ hidden: true, style: { display: "none" } }}
        onDrop={(files) => void send(files)}
        onReject={() => setFailure({ message: "Drop one file at a time.", problems: [] })}
      >
        {sending && <JobProgress {...sending} />}
        <Group gap="sm" display={sending && "none"} style={{ rowGap: 4 }}>
          <FileButton
            resetRef={reset}
            multiple={multiple}
            onChange={(files) => void send([files ?? []].flat())}
          >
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
            Or drop {multiple ? "them" : "it"} here. {hint}
          </Text>
        </Group>
      </Dropzone>
      <FailureAlert failure={failure} />
    </Stack>
  );
}
