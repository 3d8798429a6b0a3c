import { Checkbox, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { sentenceCase } from "@/figures/format";
import { choicesOf, TextField } from "@/forms/fields";
import { FormDialog } from "@/forms/form-dialog";
import { useProblem } from "@/forms/problems";
import { graphql } from "@/generated";
import type { Role } from "@/generated/graphql";
import type { Account } from "./accounts";

const CREATE_ACCOUNT = graphql(`
  mutation CreateAccount($input: AccountInput!) {
    createAccount(input: $input) {
      id
    }
  }
`);

const UPDATE_ACCOUNT = graphql(`
  mutation UpdateAccount($id: ID!, $input: AccountChangesInput!) {
    updateAccount(id: $id, input: $input) {
      id
    }
  }
`);

const RESET_PASSWORD = graphql(`
  mutation ResetPassword($id: ID!, $password: String!) {
    resetPassword(id: $id, password: $password) {
      id
    }
  }
`);

const ROLES: Readonly<Record<Role, string>> = {
  ACTUARY: "Proposes changes and imports portfolios.",
  REVIEWER: "Reviews proposals and accepts portfolios.",
  CHIEF_ACTUARY: "Reviews too, and is needed for a material change.",
  AUDITOR: "Reads everything and changes nothing.",
  READER: "Sees only approved versions, premiums and valuation totals.",
  ADMIN: "Manages accounts, tokens and webhooks. Can never review, whatever else is ticked.",
  RUNNER: "Runs an external model and reports its figures. Can hold no other role.",
};

interface DialogProps {
  readonly account: Account;
  readonly onClose: () => void;
}

export function NewAccount({ onClose }: Omit<DialogProps, "account">): ReactNode {
  const [name, setName] = useState<string>();
  const [email, setEmail] = useState<string>();
  const [password, setPassword] = useState<string>();
  const [roles, setRoles] = useState<Role[]>([]);
  const create = useAction(CREATE_ACCOUNT, { done: "The account is made." });
  return (
    <FormDialog
      title="New account"
      submitLabel="Make the account"
      action={create}
      fields={["name", "email", "password", "roles"]}
      onClose={onClose}
      onSubmit={async () =>
        (await create.run({ input: { name: name ?? "", email, password, roles } })) && onClose()
      }
    >
      <TextField
        path="name"
        label="Name"
        description="As the audit trail will show it. It cannot be changed."
        autoComplete="off"
        data-autofocus
        value={name}
        onChange={setName}
      />
      <EmailField value={email} onChange={setEmail} />
      <TextField
        path="password"
        type="password"
        label="Temporary password"
        description="At least 12 characters. Leave it empty for a system that uses only tokens."
        autoComplete="new-password"
        value={password}
        onChange={setPassword}
      />
      <RolesField value={roles} onChange={setRoles} />
    </FormDialog>
  );
}

export function EditAccount({ account, onClose }: DialogProps): ReactNode {
  const [email, setEmail] = useState(account.email ?? undefined);
  const [roles, setRoles] = useState(account.roles);
  const [disabled, setDisabled] = useState(account.disabledAt !== null);
  const update = useAction(UPDATE_ACCOUNT, { done: "The account is saved." });
  const input = { email: email ?? null, disabled, roles: account.singleSignOn ? undefined : roles };
  return (
    <FormDialog
      title={`Edit ${account.name}`}
      submitLabel="Save"
      action={update}
      fields={["email", "roles"]}
      onClose={onClose}
      onSubmit={async () => (await update.run({ id: account.id, input })) && onClose()}
    >
      <EmailField value={email} onChange={setEmail} />
      {account.singleSignOn ? (
        <Text size="sm">Its roles follow its groups at the identity provider.</Text>
      ) : (
        <RolesField value={roles} onChange={setRoles} />
      )}
      <Checkbox
        mt="xs"
        label="Disable this account"
        description="Ends its sign-ins and suspends its tokens at once."
        checked={disabled}
        onChange={({ target }) => setDisabled(target.checked)}
      />
    </FormDialog>
  );
}

export function ResetPassword({ account, onClose }: DialogProps): ReactNode {
  const [password, setPassword] = useState<string>();
  const reset = useAction(RESET_PASSWORD, { done: "The password is reset." });
  return (
    <FormDialog
      title={`Reset the password of ${account.name}`}
      submitLabel="Reset the password"
      action={reset}
      fields={["password"]}
      onClose={onClose}
      onSubmit={async () => (await reset.run({ id: account.id, password: password ?? "" })) && onClose()}
    >
      <Text size="sm">This ends their sign-ins and revokes the tokens that they made.</Text>
      <TextField
        path="password"
        type="password"
        label="Temporary password"
        description="At least 12 characters. They choose their own when they next sign in."
        autoComplete="new-password"
        data-autofocus
        value={password}
        onChange={setPassword}
      />
    </FormDialog>
  );
}

function EmailField(props: { value?: string; onChange: (email?: string) => void }): ReactNode {
  return (
    <TextField
      path="email"
      label="Email"
      description="Optional. Requests for review are sent here."
      autoComplete="off"
      value={props.value}
      onChange={props.onChange}
    />
  );
}

function RolesField({ value, onChange }: { value: Role[]; onChange: (roles: Role[]) => void }): ReactNode {
  return (
    <Checkbox.Group label="Roles" error={useProblem("roles")} value={value} onChange={onChange}>
      <Stack gap={6} my={6}>
        {choicesOf(ROLES).map(([role, does]) => (
          <Checkbox key={role} value={role} label={sentenceCase(role)} description={does} />
        ))}
      </Stack>
    </Checkbox.Group>
  );
}
