import { Button, Checkbox } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { ChoiceField, TextField } from "@/forms/fields";
import { FormDialog } from "@/forms/form-dialog";
import { graphql } from "@/generated";
import { useViewer } from "@/shell/viewer";
import { SecretDialog } from "./secret-dialog";

const CREATE_TOKEN = graphql(`
  mutation CreateToken($input: TokenInput!) {
    createToken(input: $input) {
      secret
    }
  }
`);

const DAY_MS = 86_400_000;

/** Makes a token for the viewer, or for one of `accountNames`. */
export function NewToken({ accountNames }: { accountNames?: readonly string[] }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button size="xs" onClick={() => setOpen(true)}>
        New token
      </Button>
      {open && <TokenDialog accountNames={accountNames} onClose={() => setOpen(false)} />}
    </>
  );
}

function TokenDialog({
  accountNames,
  onClose,
}: {
  accountNames?: readonly string[];
  onClose: () => void;
}): ReactNode {
  const [accountName, setAccountName] = useState<string | undefined>(useViewer().name);
  const [label, setLabel] = useState<string>();
  const [days, setDays] = useState<number | undefined>(90);
  const [readOnly, setReadOnly] = useState(false);
  const [secret, setSecret] = useState<string>();
  const create = useAction(CREATE_TOKEN);

  async function submit(): Promise<void> {
    const expiresAt = days ? new Date(Date.now() + days * DAY_MS).toISOString() : null;
    setSecret((await create.run({ input: { accountName, label, expiresAt, readOnly } }))?.createToken.secret);
  }

  if (secret) {
    return (
      <SecretDialog title="The new token" secret={secret} onClose={onClose}>
        Send it with each request as “Authorization: Bearer TOKEN”
        {readOnly && ", or give it to Excel as a Basic password"}.
      </SecretDialog>
    );
  }
  return (
    <FormDialog
      title="New token"
      submitLabel="Make the token"
      action={create}
      fields={["label", "expiresAt"]}
      onSubmit={submit}
      onClose={onClose}
    >
      {accountNames && (
        <ChoiceField
          label="Account"
          description="The token acts with this account's roles. One made for someone else cannot review."
          choices={accountNames.map((name) => [name, name])}
          value={accountName}
          onChange={setAccountName}
        />
      )}
      <TextField path="label" label="What it is for" data-autofocus value={label} onChange={setLabel} />
      <ChoiceField
        path="expiresAt"
        label="Expires"
        none="Never"
        choices={[7, 30, 90, 365].map((count) => [count, `In ${count} days`])}
        value={days}
        onChange={setDays}
      />
      <Checkbox
        label="Read-only"
        description="For Excel, Python or R. It opens approved tables and final rates, and nothing else."
        checked={readOnly}
        onChange={() => setReadOnly(!readOnly)}
      />
    </FormDialog>
  );
}
