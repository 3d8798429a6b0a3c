import { useApolloClient, useQuery } from "@apollo/client/react";
import type { Citation, FileReference } from "@basisbook/calc";
import { NativeSelect, type NativeSelectProps } from "@mantine/core";
import type { ReactNode } from "react";
import { graphql } from "@/generated";
import { cites, type LibraryRates } from "./library-rules";

graphql(`
  fragment LibraryRates on UploadedRates {
    file {
      id
      name
    }
    options
    name
    family
    kinds
    sex
    riskClass
    baseYear
  }
`);

const LIBRARY = graphql(`
  query Library($fileIds: [ID!]) {
    uploadedRates(fileIds: $fileIds) {
      ...LibraryRates
    }
  }
`);

interface Library {
  /** By name. Those that leave a question open are among them, since they may be of any kind. */
  readonly of: (kind: Citation["expects"]) => LibraryRates[];
  /** What some uploads hold, in their order. */
  readonly read: (fileIds: string[]) => Promise<LibraryRates[]>;
  readonly refresh: () => Promise<unknown>;
}

/** The rates that have been uploaded, by anyone. Without it, files can still be chosen one at a time. */
export function useLibrary(): Library {
  const client = useApolloClient();
  const { data, previousData } = useQuery(LIBRARY, { variables: { fileIds: null } });
  return {
    of: (kind) =>
      ((data ?? previousData)?.uploadedRates ?? [])
        .filter(({ kinds }) => kinds.length === 0 || kinds.includes(kind))
        .sort((a, b) => a.name.localeCompare(b.name)),
    async read(fileIds) {
      const found = (await client.query({ query: LIBRARY, variables: { fileIds } })).data!.uploadedRates;
      return [...new Set(fileIds)].flatMap((id) => found.filter(({ file }) => file.id === id));
    },
    refresh: () => client.refetchQueries({ include: [LIBRARY] }).catch(() => undefined),
  };
}

/** Two uploads may have one title, as an edited copy has. */
export function nameAmong(rates: LibraryRates, all: readonly LibraryRates[]): string {
  const isShared = all.some((other) => other !== rates && other.name === rates.name);
  return isShared ? `${rates.name} (${rates.file.name}, ${rates.file.id.slice(0, 6)})` : rates.name;
}

interface LibraryFieldProps extends Omit<NativeSelectProps, "value" | "onChange" | "data"> {
  readonly rates: readonly LibraryRates[];
  readonly value: Partial<FileReference> | undefined;
  /** What stands for a value that is none of them. */
  readonly other?: string;
  readonly onChange: (rates: LibraryRates) => void;
}

export function LibraryField({
  rates,
  value,
  other = "Choose…",
  onChange,
  ...props
}: LibraryFieldProps): ReactNode {
  const chosen = rates.findIndex((each) => cites(value, each));
  return (
    <NativeSelect
      {...props}
      data={[
        ...(chosen < 0 ? [{ value: "-1", label: other }] : []),
        ...rates.map((each, index) => ({ value: String(index), label: nameAmong(each, rates) })),
      ]}
      value={String(chosen)}
      onChange={({ target }) => onChange(rates[Number(target.value)]!)}
    />
  );
}
