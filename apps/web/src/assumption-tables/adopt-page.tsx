"use client";

import { useQuery } from "@apollo/client/react";
import { useDebouncedValue } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { counted } from "@/figures/format";
import { TextField } from "@/forms/fields";
import { graphql } from "@/generated";
import { Page, Section } from "@/layout/page";
import { Empty, Loaded } from "@/layout/states";
import { useViewer } from "@/shell/viewer";
import { DataTable } from "@/tables/data-table";
import { AdoptedTables } from "./adopted-tables";
import { type Folder, FolderDrop } from "./folder-drop";

const ADOPTION = graphql(`
  query Adoption($modelKey: String!, $files: [FolderFileInput!]!) {
    adoption(modelKey: $modelKey, files: $files) {
      tables {
        key
        path
        sheet
        keyColumns
        columns
        rowCount
      }
      skipped {
        path
        reason
      }
    }
  }
`);

const PAUSE_MS = 500;

const keyFor = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .slice(0, 40)
    .replace(/^-|-$/g, "") || "model";

export function AdoptPage(): ReactNode {
  return (
    <Page
      title="Adopt a folder"
      parent={{ label: "Tables", href: "/tables" }}
      description="A model's tables, as they stand, become one proposal. After that, every change to them is reviewed."
    >
      {useViewer().can("PROPOSE") ? (
        <Adopting />
      ) : (
        <Empty title="Only an actuary can adopt tables">An administrator can give you that role.</Empty>
      )}
    </Page>
  );
}

function Adopting(): ReactNode {
  const [folder, setFolder] = useState<Folder>();
  const [typed, setTyped] = useState<string>();
  const [settled] = useDebouncedValue(typed, PAUSE_MS);
  const suggested = folder ? keyFor(folder.name) : "";
  const modelKey = settled ?? suggested;
  const query = useQuery(ADOPTION, {
    variables: { modelKey, files: [...(folder?.files ?? [])] },
    skip: !folder,
  });
  return (
    <>
      <Section title="The model and its files">
        <TextField
          label="The model's key"
          description="Such as ul. Each table's key starts with it."
          maw="20rem"
          value={typed ?? suggested}
          onChange={(text = "") => setTyped(text)}
        />
        <FolderDrop onUploaded={setFolder} />
      </Section>
      {folder && (
        <Loaded query={query} keep>
          {({ adoption: { tables, skipped } }) => (
            <>
              {skipped.length > 0 && (
                <Section title={`${counted(skipped.length, "file")} skipped`}>
                  <DataTable
                    name="Skipped files"
                    rows={skipped}
                    maxHeight={220}
                    columns={[
                      { heading: "File", value: ({ path }) => path },
                      { heading: "Why", value: ({ reason }) => reason },
                    ]}
                  />
                </Section>
              )}
              {tables.length === 0 ? (
                <Empty title="No table was found">Choose a folder with CSV, TSV, .fac or .xlsx files.</Empty>
              ) : (
                <AdoptedTables
                  modelKey={modelKey}
                  folder={folder}
                  found={tables}
                  behind={query.loading || typed !== settled}
                />
              )}
            </>
          )}
        </Loaded>
      )}
    </>
  );
}
