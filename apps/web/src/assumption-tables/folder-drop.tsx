import { Button, FileButton, Group, Stack, Text } from "@mantine/core";
import { Dropzone, type FileWithPath } from "@mantine/dropzone";
import { type ReactNode, useState } from "react";
import type { Failure } from "@/api/failure";
import { upload } from "@/files/upload";
import { FailureAlert } from "@/forms/problems";
import { JobProgress } from "@/layout/job-progress";

export interface Folder {
  readonly name: string;
  readonly files: readonly { readonly path: string; readonly fileId?: string }[];
}

/** The server would skip any other file unread, and an upload is kept for good. */
const MAY_BE_A_TABLE = /\.(csv|tsv|tab|fac|xlsx|xlsm|txt|dat|prn|psv|rpt)$/i;
const HIDDEN = /(^|\/)(\.|~\$|__MACOSX\/)/;
const MAX_FILES = 5000;
const MAX_FILE_BYTES = 64 * 2 ** 20;

/** A model names its files from within its folder, so the name of one dropped folder is left off. */
function pathsOf(files: readonly FileWithPath[]): { name: string; paths: string[] } {
  const paths = files.map((file) =>
    (file.webkitRelativePath || file.path || file.name).replace(/^\.?\//, ""),
  );
  const [top = ""] = paths[0]!.split("/");
  return paths.every((path) => path.startsWith(`${top}/`))
    ? { name: top, paths: paths.map((path) => path.slice(top.length + 1)) }
    : { name: top.replace(/\.\w+$/, ""), paths };
}

interface FolderDropProps {
  /** Which paths to upload. Default: any that may be a table. */
  readonly only?: (path: string) => boolean;
  readonly hint?: string;
  readonly onUploaded: (folder: Folder) => void;
}

/** Takes a folder or some files, and uploads those that may be tables. */
export function FolderDrop({ only, hint, onUploaded }: FolderDropProps): ReactNode {
  const [sending, setSending] = useState<{ label: string; fraction: number }>();
  const [failure, setFailure] = useState<Failure>();

  async function uploadAll(given: readonly FileWithPath[]): Promise<Failure | undefined> {
    const { name, paths } = pathsOf(given);
    const seen = given
      .map((file, at) => ({ file, path: paths[at]! }))
      .filter(({ path }) => only?.(path) ?? !/(^|\/)\.[^/]*\//.test(path));
    const isWanted = ({ file, path }: (typeof seen)[number]): boolean =>
      (only !== undefined || (MAY_BE_A_TABLE.test(path) && !HIDDEN.test(path))) && file.size > 0;
    const large = seen.find((each) => isWanted(each) && each.file.size > MAX_FILE_BYTES);
    if (large)
      return {
        message: `${large.path} is over 64 MB, the limit for a table's file. Choose the files without it.`,
        problems: [],
      };
    if (seen.length > MAX_FILES)
      return {
        message: "At most 5,000 files can be adopted at once. Take one subfolder at a time.",
        problems: [],
      };

    const files: Folder["files"][number][] = [];
    for (const each of seen) {
      const { file, path } = each;
      if (isWanted(each)) setSending({ label: `Uploading ${path}`, fraction: files.length / seen.length });
      const outcome = isWanted(each) ? await upload(file, () => undefined) : undefined;
      if (outcome && "failure" in outcome)
        return { message: `${path}: ${outcome.failure.message}`, problems: [] };
      files.push({ path, fileId: outcome?.id });
    }
    onUploaded({ name, files });
    return undefined;
  }

  async function send(files: readonly FileWithPath[]): Promise<void> {
    if (files.length === 0 || sending) return;
    setFailure(await uploadAll(files));
    setSending(undefined);
  }

  const chooser = (label: string, inputProps: object): ReactNode => (
    <FileButton
      multiple
      inputProps={{ "aria-label": label, ...inputProps }}
      onChange={(files) => void send(files)}
    >
      {(props) => (
        <Button {...props} variant="default" size="xs">
          {label}
        </Button>
      )}
    </FileButton>
  );
  return (
    <Stack gap="xs">
      <Dropzone
        p="lg"
        activateOnClick={false}
        activateOnKeyboard={false}
        enablePointerEvents
        inputProps={{ hidden: true, style: { display: "none" } }}
        onDrop={(files) => void send(files)}
      >
        {sending ? (
          <JobProgress {...sending} />
        ) : (
          <Group gap="sm" style={{ rowGap: 4 }}>
            {chooser("Choose a folder", { webkitdirectory: "" })}
            {chooser("Choose files", {})}
            <Text size="xs" c="dimmed" flex="1 1 14rem">
              {hint ??
                "Or drop a folder or a workbook here. Every file that may be a table is uploaded and kept, so leave out policy data."}
            </Text>
          </Group>
        )}
      </Dropzone>
      <FailureAlert failure={failure} />
    </Stack>
  );
}
