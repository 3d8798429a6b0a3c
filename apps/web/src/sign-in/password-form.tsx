import { Button, Stack, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { FailureAlert, problemAt } from "@/forms/problems";
import { graphql } from "@/generated";

const CHANGE_PASSWORD = graphql(`
  mutation ChangePassword($currentPassword: String!, $newPassword: String!) {
    changePassword(currentPassword: $currentPassword, newPassword: $newPassword) {
      id
    }
  }
`);

const BLANK = { currentPassword: "", newPassword: "", again: "" };

export function PasswordForm(): ReactNode {
  const [typed, setTyped] = useState(BLANK);
  const [differ, setDiffer] = useState(false);
  const change = useAction(CHANGE_PASSWORD, { done: "Your password is changed." });

  async function submit(): Promise<void> {
    const { again, ...passwords } = typed;
    setDiffer(again !== passwords.newPassword);
    if (again === passwords.newPassword && (await change.run(passwords))) setTyped(BLANK);
  }

  const field = (name: keyof typeof BLANK, label: string, error?: string): ReactNode => (
    <TextInput
      type="password"
      label={label}
      required
      withAsterisk={false}
      autoComplete={name === "currentPassword" ? "current-password" : "new-password"}
      description={name === "newPassword" && "At least 12 characters."}
      error={error ?? problemAt(change.failure?.problems, name)}
      value={typed[name]}
      onChange={({ target }) => setTyped({ ...typed, [name]: target.value })}
    />
  );

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        void submit();
      }}
    >
      <Stack gap="sm" maw={360}>
        {field("currentPassword", "Current password")}
        {field("newPassword", "New password")}
        {field("again", "New password again", differ ? "This differs from the new password." : undefined)}
        <FailureAlert failure={change.failure} />
        <Button type="submit" loading={change.busy} style={{ alignSelf: "flex-start" }}>
          Change password
        </Button>
      </Stack>
    </form>
  );
}
