import { Anchor, Code, Group, Stack, Text, TextInput } from "@mantine/core";
import {
  getNamedType,
  type GraphQLArgument,
  type GraphQLNamedType,
  type GraphQLSchema,
  type GraphQLType,
  isEnumType,
  isIntrospectionType,
} from "graphql";
import { type ReactNode, useState } from "react";
import { Section } from "@/layout/page";
import { useUrlState } from "@/layout/use-url-state";

/** A field, an argument or an enum's value. */
interface Member {
  readonly name: string;
  readonly description?: string | null;
  readonly type?: GraphQLType;
  readonly args?: readonly GraphQLArgument[];
}

const MAX_FOUND = 40;

function membersOf(type: GraphQLNamedType): readonly Member[] {
  if (isEnumType(type)) return type.getValues();
  const fields = "getFields" in type ? Object.values<Member>(type.getFields()) : [];
  return fields.sort((first, second) => first.name.localeCompare(second.name, "en"));
}

function search(schema: GraphQLSchema, text: string): Member[] {
  const matches = ({ name }: Member): boolean => name.toLowerCase().includes(text.toLowerCase());
  const types = Object.values(schema.getTypeMap()).filter((type) => !isIntrospectionType(type));
  return [
    ...types.filter(matches).map((type) => ({ name: "type", type, description: type.description })),
    ...types.flatMap((type) =>
      membersOf(type)
        .filter(matches)
        .map((member) => ({ ...member, name: `${type.name}.${member.name}` })),
    ),
  ].slice(0, MAX_FOUND);
}

export function SchemaDocs({ schema }: { schema: GraphQLSchema }): ReactNode {
  const [name, setName] = useUrlState("type", "Query");
  const [sought, setSought] = useState("");
  const type = schema.getType(name);
  const members = sought.trim() ? search(schema, sought.trim()) : type ? membersOf(type) : [];

  const link = (to: GraphQLType): ReactNode => (
    <Anchor
      component="button"
      inherit
      onClick={() => {
        setSought("");
        setName(getNamedType(to).name);
      }}
    >
      {String(to)}
    </Anchor>
  );
  const entry = (member: Member, index: number): ReactNode => (
    <div key={index}>
      <Text size="xs" ff="monospace" lh="1.5rem">
        <b>{member.name}</b> {member.type && link(member.type)}
      </Text>
      <Described text={member.description} />
      {member.args && member.args.length > 0 && (
        <Stack gap={0} mt={2} pl="sm" style={{ borderLeft: "2px solid var(--line)" }}>
          {member.args.map(entry)}
        </Stack>
      )}
    </div>
  );

  return (
    <Section
      title="Schema"
      actions={
        <Group gap="sm" fz="xs">
          {[schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()].map(
            (root) => root && <span key={root.name}>{link(root)}</span>,
          )}
        </Group>
      }
    >
      <TextInput
        type="search"
        size="xs"
        aria-label="Search the schema"
        placeholder="Search types and fields"
        value={sought}
        onChange={({ target }) => setSought(target.value)}
      />
      <Stack
        key={name}
        gap="xs"
        mah="39rem"
        style={{ overflowY: "auto" }}
        tabIndex={0}
        role="group"
        aria-label={sought ? "Found" : name}
      >
        {!sought && type && (
          <div>
            <Text fw={600}>{type.name}</Text>
            <Described text={type.description} />
          </div>
        )}
        {members.map(entry)}
        {members.length === 0 && (sought || !type) && (
          <Described text="Nothing in the schema has that name." />
        )}
      </Stack>
    </Section>
  );
}

/** Descriptions mark names with backticks. */
function Described({ text }: { text?: string | null }): ReactNode {
  return (
    <Text size="xs" c="dimmed">
      {text?.split("`").map((part, index) => (index % 2 ? <Code key={index}>{part}</Code> : part))}
    </Text>
  );
}
