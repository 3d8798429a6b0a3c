import { useQuery } from "@apollo/client/react";
import { Button, Checkbox, Group, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { sentenceCase } from "@/figures/format";
import { ConfirmButton } from "@/forms/confirm-button";
import { choicesOf, TextField } from "@/forms/fields";
import { FormDialog } from "@/forms/form-dialog";
import { FailureAlert, problemAt } from "@/forms/problems";
import { graphql } from "@/generated";
import type { NotificationKind } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { DataTable } from "@/tables/data-table";
import { timeColumn } from "@/tables/time-column";
import { SecretDialog } from "./secret-dialog";

const WEBHOOKS = graphql(`
  query Webhooks {
    webhooks {
      id
      url
      description
      kinds
      createdAt
    }
  }
`);

const CREATE_WEBHOOK = graphql(`
  mutation CreateWebhook($input: WebhookInput!) {
    createWebhook(input: $input) {
      secret
    }
  }
`);

const TEST_WEBHOOK = graphql(`
  mutation TestWebhook($id: ID!) {
    testWebhook(id: $id) {
      id
    }
  }
`);

const DELETE_WEBHOOK = graphql(`
  mutation DeleteWebhook($id: ID!) {
    deleteWebhook(id: $id) {
      id
    }
  }
`);

const KINDS: Readonly<Record<NotificationKind, string>> = {
  SUBMITTED: "A proposal is submitted for review.",
  APPROVED: "A proposal meets its quorum.",
  EFFECTIVE: "A version's effective date comes.",
  REVALUED: "A reported or pro forma valuation finishes.",
  RELEASED: "A release of assumptions is made.",
  RECONCILED: "A model's production files are reconciled, whether or not they match.",
  RUN_FAILED: "A run of an external model fails.",
};

export function Webhooks(): ReactNode {
  const [adding, setAdding] = useState(false);
  const test = useAction(TEST_WEBHOOK, { done: "A test message is queued." });
  const remove = useAction(DELETE_WEBHOOK, { done: "The webhook is deleted." });
  return (
    <Section
      title="Webhooks"
      description="Downstream systems that are sent a signed message when something happens."
      actions={
        <Button size="xs" onClick={() => setAdding(true)}>
          New webhook
        </Button>
      }
    >
      <FailureAlert failure={test.failure ?? remove.failure} />
      <Loaded query={useQuery(WEBHOOKS)}>
        {({ webhooks }) => (
          <DataTable
            name="Webhooks"
            rows={webhooks}
            empty="There are no webhooks."
            columns={[
              { heading: "Address", value: ({ url }) => url },
              { heading: "For", value: ({ description }) => description || null },
              { heading: "Told of", value: ({ kinds }) => kinds.map(sentenceCase).join(", ") },
              timeColumn("Added", "createdAt"),
              {
                heading: "Change",
                render: ({ id }) => (
                  <Group gap={4} wrap="nowrap">
                    <Button variant="subtle" size="compact-xs" onClick={() => void test.run({ id })}>
                      Send a test
                    </Button>
                    <ConfirmButton
                      variant="subtle"
                      size="compact-xs"
                      question="Delete this webhook?"
                      consequence="Messages that wait for it are cancelled. Its delivery log stays."
                      onConfirm={() => remove.run({ id })}
                    >
                      Delete
                    </ConfirmButton>
                  </Group>
                ),
              },
            ]}
          />
        )}
      </Loaded>
      {adding && <NewWebhook onClose={() => setAdding(false)} />}
    </Section>
  );
}

function NewWebhook({ onClose }: { onClose: () => void }): ReactNode {
  const [url, setUrl] = useState<string>();
  const [description, setDescription] = useState<string>();
  const [kinds, setKinds] = useState<NotificationKind[]>(["EFFECTIVE", "REVALUED"]);
  const [secret, setSecret] = useState<string>();
  const create = useAction(CREATE_WEBHOOK);

  if (secret) {
    return (
      <SecretDialog title="The webhook's secret" secret={secret} onClose={onClose}>
        The receiver checks each message's signature with it, as in Standard Webhooks.
      </SecretDialog>
    );
  }
  return (
    <FormDialog
      title="New webhook"
      submitLabel="Add the webhook"
      action={create}
      fields={["url", "description", "kinds"]}
      onClose={onClose}
      onSubmit={async () =>
        setSecret((await create.run({ input: { url: url ?? "", description, kinds } }))?.createWebhook.secret)
      }
    >
      <TextField
        path="url"
        label="Address"
        placeholder="https://"
        data-autofocus
        value={url}
        onChange={setUrl}
      />
      <TextField path="description" label="What it is for" value={description} onChange={setDescription} />
      <Checkbox.Group
        label="Tell it when"
        error={problemAt(create.failure?.problems, "kinds")}
        value={kinds}
        onChange={setKinds}
      >
        <Stack gap={6} my={6}>
          {choicesOf(KINDS).map(([kind, when]) => (
            <Checkbox key={kind} value={kind} label={sentenceCase(kind)} description={when} />
          ))}
        </Stack>
      </Checkbox.Group>
    </FormDialog>
  );
}
