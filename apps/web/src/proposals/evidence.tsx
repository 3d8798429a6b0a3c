import { Anchor, Button, Group, Text, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { formatDate } from "@/figures/format";
import { FileDrop } from "@/files/file-drop";
import { DownloadButton } from "@/forms/action-button";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import { Section } from "@/layout/page";
import { objectionTo, type Proposal } from "./use-proposal";

const ATTACH = graphql(`
  mutation AttachEvidence($input: AttachmentInput!) {
    attachEvidence(input: $input) {
      id
    }
  }
`);

export function Evidence({ proposal }: { proposal: Proposal }): ReactNode {
  const { id, status, attachments } = proposal;
  const mayAttach = !objectionTo(proposal, "ATTACH");
  return (
    <Section title="Evidence">
      {attachments.map((attachment) => (
        <div key={attachment.id} className="prose">
          <Anchor href={`/files/${attachment.fileId}`} download={attachment.name} size="sm">
            {attachment.name}
          </Anchor>
          <Text size="xs">{attachment.note}</Text>
          <Text size="xs" c="dimmed">
            {attachment.attachedByName}, {formatDate(attachment.at)}
          </Text>
        </div>
      ))}
      {attachments.length === 0 && !mayAttach && (
        <Text size="sm" c="dimmed">
          No file is attached.
        </Text>
      )}
      {mayAttach && <Attach proposalId={id} />}
      {status === "APPROVED" && (
        <>
          <Group gap="xs">
            <DownloadButton size="xs" href={`/exports/proposals/${id}/evidence.zip`}>
              Evidence pack
            </DownloadButton>
            <Button
              component="a"
              variant="default"
              size="xs"
              target="_blank"
              href={`/exports/proposals/${id}/memo.html`}
            >
              Memo
            </Button>
          </Group>
          <Text size="xs" c="dimmed">
            The pack holds the memo, every input and the proofs. <code>basisbook verify</code> recomputes it
            with no server.
          </Text>
        </>
      )}
    </Section>
  );
}

function Attach({ proposalId }: { proposalId: string }): ReactNode {
  const attach = useAction(ATTACH, { done: "Attached." });
  const [file, setFile] = useState<{ id: string; name: string }>();
  const [note, setNote] = useState("");
  if (!file) return <FileDrop label="Attach a file" hint="It stays on the record." onUploaded={setFile} />;

  function close(): void {
    setFile(undefined);
    setNote("");
  }

  return (
    <>
      <TextInput
        label={`What ${file.name} shows`}
        labelProps={{ className: "prose" }}
        autoFocus
        value={note}
        onChange={({ target }) => setNote(target.value)}
      />
      <Group gap="xs">
        <Button
          size="xs"
          loading={attach.busy}
          onClick={async () =>
            (await attach.run({ input: { proposalId, fileId: file.id, name: file.name, note } })) && close()
          }
        >
          Attach
        </Button>
        <Button variant="default" size="xs" onClick={close}>
          Cancel
        </Button>
      </Group>
      <FailureAlert failure={attach.failure} />
    </>
  );
}
