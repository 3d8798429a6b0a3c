import { Button, Code, CopyButton, Group, SegmentedControl, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { today } from "@/figures/format";
import { DownloadButton } from "@/forms/action-button";
import { ChoiceField, TextField } from "@/forms/fields";
import { Section, TextLink } from "@/layout/page";
import { CLIENTS, dataPath } from "./lines";

/** How Excel, Python and R fetch the CSV at `path`. */
function ClientLines({ path }: { path: string }): ReactNode {
  const [client, choose] = useState<keyof typeof CLIENTS>("Excel");
  const { steps, lines } = CLIENTS[client];
  const text = lines(location.origin + path);
  return (
    <>
      <Group gap="sm">
        <SegmentedControl
          size="xs"
          aria-label="Program"
          data={Object.keys(CLIENTS)}
          value={client}
          onChange={(next) => choose(next as typeof client)}
        />
        <CopyButton value={text}>
          {({ copied, copy }) => (
            <Button variant="default" size="xs" onClick={copy}>
              {copied ? "Copied" : "Copy the lines"}
            </Button>
          )}
        </CopyButton>
        <DownloadButton size="xs" href={path}>
          The CSV itself
        </DownloadButton>
      </Group>
      <Text size="sm">
        Make a read-only token on <TextLink href="/account">your account page</TextLink>. {steps}
      </Text>
      <Code block tabIndex={0} role="group" aria-label={`Lines for ${client}`}>
        {text}
      </Code>
    </>
  );
}

const GIVES = {
  tables: "It gives one row for each cell: the keys, then column, value and version.",
  bases: "It gives the final rates, with every multiplier and adjustment applied, one to a row.",
};
const FIELDS = {
  asOf: { label: "Date", type: "date" },
  release: { label: "Release", type: "text" },
  version: { label: "Version", type: "number" },
};

/** The stable address of a table or a basis. */
export function DataAddress({
  folder,
  subjectKey,
}: {
  folder: keyof typeof GIVES;
  subjectKey: string;
}): ReactNode {
  const [by, setBy] = useState<keyof typeof FIELDS>();
  const [given, setGiven] = useState<Partial<Record<keyof typeof FIELDS, string>>>({
    asOf: today(),
    version: "1",
  });
  return (
    <Section
      title="Read it from Excel, Python or R"
      description={`The address stays the same from one version to the next. ${GIVES[folder]}`}
    >
      <Group gap="sm" align="flex-end">
        <ChoiceField
          label="Which version"
          none="Whichever is in force"
          choices={[
            ["asOf", "In force on a date"],
            ["release", "In a release"],
            ["version", "By its number"],
          ]}
          value={by}
          onChange={setBy}
        />
        {by && (
          <TextField
            {...FIELDS[by]}
            value={given[by]}
            onChange={(text) => setGiven({ ...given, [by]: text })}
          />
        )}
      </Group>
      <ClientLines path={dataPath(folder, subjectKey, by ? { [by]: given[by] ?? "" } : {})} />
    </Section>
  );
}
