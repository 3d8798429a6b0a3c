import { useLazyQuery, useQuery } from "@apollo/client/react";
import { Alert, Button, Code, Group, Text } from "@mantine/core";
import { IconAlertTriangle, IconCircleCheck, IconDownload } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { failureOf } from "@/api/failure";
import { counted, formatDateTime, formatNumber } from "@/figures/format";
import { DownloadButton } from "@/forms/action-button";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import { Facts, Section, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { download } from "@/tables/export-button";

const VERIFY_TRAIL = graphql(`
  query VerifyTrail {
    verifyTrail {
      sound
      eventCount
      flaw {
        sequence
        message
      }
    }
  }
`);

const CHECKPOINT = graphql(`
  query LatestCheckpoint {
    auditCheckpoint {
      size
      rootHash
      signedAt
      publicKey
      signature
    }
  }
`);

export function Verify(): ReactNode {
  return (
    <>
      <OnTheServer />
      <Offline />
    </>
  );
}

function OnTheServer(): ReactNode {
  const [verify, { data, error, loading }] = useLazyQuery(VERIFY_TRAIL);
  const verdict = loading ? undefined : data?.verifyTrail;
  return (
    <Section
      title="On this server"
      description="Hashes every event again and checks every signature. This is the server's own word for it."
    >
      {/* A failure is shown from `error`. */}
      <Button
        loading={loading}
        style={{ alignSelf: "flex-start" }}
        onClick={() => void verify().catch(() => undefined)}
      >
        Verify the trail
      </Button>
      <FailureAlert failure={error && failureOf(error)} />
      {verdict?.sound && (
        <Alert color="green" title="The trail is sound" icon={<IconCircleCheck aria-hidden />}>
          {counted(verdict.eventCount, "event")} checked: none is missing, moved or changed.
        </Alert>
      )}
      {verdict?.flaw && (
        <Alert color="red" title="The trail is not sound" icon={<IconAlertTriangle aria-hidden />}>
          <Text size="sm">
            {verdict.flaw.message}{" "}
            {verdict.flaw.sequence && (
              <TextLink href={`/audit?after=${verdict.flaw.sequence + 1}`}>See the events up to it.</TextLink>
            )}
          </Text>
        </Alert>
      )}
    </Section>
  );
}

function Offline(): ReactNode {
  return (
    <Section
      title="On your own machine"
      description="Keep a checkpoint somewhere that this server's operators cannot reach. Checking a later export against it shows whether the trail was rewritten."
    >
      <Loaded query={useQuery(CHECKPOINT)}>
        {({ auditCheckpoint: { size, rootHash, signedAt, publicKey, signature } }) => (
          <>
            <Facts
              facts={{
                "Latest checkpoint": `Events 1 to ${formatNumber(size)}`,
                Signed: formatDateTime(signedAt),
              }}
            />
            <Code block className="prose">{`Root hash   ${rootHash}\nPublic key  ${publicKey}`}</Code>
            <Group gap="xs">
              <DownloadButton href="/exports/audit.jsonl">Export the whole trail</DownloadButton>
              <Button
                variant="default"
                leftSection={<IconDownload size={15} aria-hidden />}
                onClick={() =>
                  download(
                    `checkpoint-${size}.json`,
                    `${JSON.stringify({ size, rootHash, signedAt, publicKey, signature })}\n`,
                    "application/json",
                  )
                }
              >
                Save this checkpoint
              </Button>
            </Group>
            <Text size="sm">Then, with no server:</Text>
            <Code
              block
              className="prose"
            >{`basisbook verify audit-${size}.jsonl --checkpoint checkpoint-${size}.json`}</Code>
          </>
        )}
      </Loaded>
    </Section>
  );
}
