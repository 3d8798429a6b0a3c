import { useQuery } from "@apollo/client/react";
import { Button, TagsInput, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { TextField } from "@/forms/fields";
import { FormDialog } from "@/forms/form-dialog";
import { graphql } from "@/generated";
import { Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { type AccountGroup, GROUPS, membersInWords } from "@/products/approval-policy";
import { useViewer } from "@/shell/viewer";
import { type Column, DataTable } from "@/tables/data-table";

const CANDIDATES = graphql(`
  query GroupCandidates {
    accounts {
      nodes {
        name
        permissions
        disabledAt
      }
    }
  }
`);

const CREATE_GROUP = graphql(`
  mutation CreateGroup($input: GroupInput!) {
    createGroup(input: $input) {
      name
    }
  }
`);

const UPDATE_GROUP = graphql(`
  mutation UpdateGroup($name: String!, $input: GroupChangesInput!) {
    updateGroup(name: $name, input: $input) {
      name
    }
  }
`);

const COLUMNS: readonly Column<AccountGroup>[] = [
  { heading: "Name", value: ({ name }) => name },
  { heading: "Members", value: membersInWords },
  { heading: "Filled from sign-on groups", value: ({ signOnGroups }) => signOnGroups.join(", ") || null },
];

export function Groups(): ReactNode {
  const canChange = useViewer().can("ADMINISTER");
  const query = useQuery(GROUPS);
  const [dialog, setDialog] = useState<ReactNode>();
  const open = (group?: AccountGroup): void =>
    setDialog(<GroupDialog group={group} onClose={() => setDialog(undefined)} />);
  const controls: Column<AccountGroup> = {
    heading: "Change",
    render: (group) => (
      <Button
        variant="subtle"
        size="compact-xs"
        aria-label={`Edit ${group.name}`}
        onClick={() => open(group)}
      >
        Edit
      </Button>
    ),
  };
  return (
    <Section
      title="Groups"
      description="The approval policy can ask a group to approve the changes in an area. A group makes nobody a reviewer."
      actions={
        canChange && (
          <Button size="xs" onClick={() => open()}>
            New group
          </Button>
        )
      }
    >
      <Loaded query={query}>
        {({ groups }) =>
          groups.length === 0 ? (
            <Text size="sm">There are no groups yet.</Text>
          ) : (
            <DataTable name="Groups" rows={groups} columns={canChange ? [...COLUMNS, controls] : COLUMNS} />
          )
        }
      </Loaded>
      {dialog}
    </Section>
  );
}

function GroupDialog({ group, onClose }: { group?: AccountGroup; onClose: () => void }): ReactNode {
  const were = group?.members.map((member) => member.name) ?? [];
  const [name, setName] = useState<string>();
  const [members, setMembers] = useState(were);
  const [signOnGroups, setSignOnGroups] = useState(group?.signOnGroups ?? []);
  const reviewers = (useQuery(CANDIDATES).data?.accounts.nodes ?? []).filter(
    ({ permissions, disabledAt }) => permissions.includes("REVIEW") && !disabledAt,
  );
  const create = useAction(CREATE_GROUP, { done: "The group is made." });
  const update = useAction(UPDATE_GROUP, { done: "The group is saved." });
  const add = members.filter((member) => !were.includes(member));
  const remove = were.filter((member) => !members.includes(member));
  const save = (): Promise<unknown> =>
    group
      ? update.run({ name: group.name, input: { add, remove, signOnGroups } })
      : create.run({ input: { name: name ?? "", add, signOnGroups } });
  return (
    <FormDialog
      title={group ? `Edit ${group.name}` : "New group"}
      submitLabel={group ? "Save" : "Make the group"}
      action={group ? update : create}
      fields={["name"]}
      onClose={onClose}
      onSubmit={async () => (await save()) && onClose()}
    >
      {!group && (
        <TextField
          path="name"
          label="Name"
          description="As the approval policy will name it. It cannot be changed."
          autoComplete="off"
          data-autofocus
          value={name}
          onChange={setName}
        />
      )}
      <TagsInput
        label="Members"
        description="Someone who is added does not count for a proposal that is already in review."
        data={reviewers.map((account) => account.name)}
        value={members}
        onChange={setMembers}
      />
      <TagsInput
        label="Sign-on groups"
        description="Optional. People in these groups at the identity provider join and leave as they sign in."
        // A directory's names have commas in them.
        splitChars={[]}
        value={signOnGroups}
        onChange={setSignOnGroups}
      />
    </FormDialog>
  );
}
