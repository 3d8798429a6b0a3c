"use client";

import { useQuery } from "@apollo/client/react";
import type { PolicyFileOptions } from "@basisbook/formats";
import { Group, Stack, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { type ChosenFile, RecordsFile, useFilePreview } from "@/files/records-file";
import { ActionButton } from "@/forms/action-button";
import { DateField } from "@/forms/date-field";
import { TextField } from "@/forms/fields";
import { FailureAlert, ProblemScope } from "@/forms/problems";
import { graphql } from "@/generated";
import { Page, Section } from "@/layout/page";
import { Empty, Loaded } from "@/layout/states";
import { useAddress } from "@/layout/use-url-state";
import { useViewer } from "@/shell/viewer";

const IMPORT_START = graphql(`
  query ImportStart {
    products {
      code
    }
    currentPortfolios {
      name
    }
  }
`);

const LAST_OPTIONS = graphql(`
  query LastImportOptions($name: String!) {
    lastImportOptions(name: $name) {
      policies
      actuals
    }
  }
`);

const IMPORT_PORTFOLIO = graphql(`
  mutation ImportPortfolio($input: PortfolioInput!) {
    importPortfolio(input: $input) {
      id
    }
  }
`);

export function ImportPage(): ReactNode {
  const { can } = useViewer();
  const query = useQuery(IMPORT_START, { skip: !can("PROPOSE") });
  return (
    <Page
      amounts
      title="Import a portfolio"
      parent={{ label: "Portfolios", href: "/portfolios" }}
      description="An import applies whole or not at all, and counts only once a reviewer has accepted it."
    >
      {can("PROPOSE") ? (
        <Loaded query={query}>
          {({ products, currentPortfolios }) =>
            products.length === 0 ? (
              <Empty
                title="There is no product yet"
                action={<ActionButton href="/proposals/new">Propose a basis and a product</ActionButton>}
              >
                Each policy belongs to an approved product, which names the bases that it is valued on.
              </Empty>
            ) : (
              <ImportForm
                codes={products.map(({ code }) => code)}
                names={currentPortfolios.map(({ name }) => name)}
              />
            )
          }
        </Loaded>
      ) : (
        <Empty title="Only an actuary can import a portfolio" />
      )}
    </Page>
  );
}

function ImportForm({ codes, names }: { codes: readonly string[]; names: readonly string[] }): ReactNode {
  const router = useRouter();
  const address = useAddress();
  const [name, setName] = useState<string | undefined>(address.get("name") ?? names[0] ?? "main");
  const [date, setDate] = useState(address.get("date") ?? undefined);
  const [policies, setPolicies] = useState<ChosenFile>();
  const [actuals, setActuals] = useState<ChosenFile>();
  const [settledName] = useDebouncedValue(name, 300);
  const kept = useQuery(LAST_OPTIONS, { variables: { name: settledName ?? "" } }).data?.lastImportOptions;
  const previews = [useFilePreview("POLICIES", policies), useFilePreview("ACTUALS", actuals)];
  const { run, busy, failure } = useAction(IMPORT_PORTFOLIO, { refetch: false });

  async function submit(): Promise<void> {
    if (!policies || !date || !name) return;
    const imported = await run({
      input: {
        name,
        date,
        policiesFileId: policies.id,
        policiesOptions: policies.options,
        actualsFileId: actuals?.id,
        actualsOptions: actuals?.options,
      },
    });
    if (imported) router.push(`/portfolios/${imported.importPortfolio.id}`);
  }

  return (
    <ProblemScope problems={failure?.problems ?? []}>
      <Section title="Block of business">
        <Group align="flex-start">
          <TextField
            path="name"
            label="Name"
            description="Of each name, the latest date counts in impacts."
            list="portfolio-names"
            value={name}
            onChange={setName}
          />
          <datalist id="portfolio-names">
            {names.map((each) => (
              <option key={each} value={each} />
            ))}
          </datalist>
          <DateField
            path="date"
            label="Valuation date"
            description="The date of the extract."
            value={date}
            onChange={setDate}
          />
        </Group>
      </Section>
      <Section
        title="Policies"
        description={`A row for each policy or model point, with its id, product (${codes.join(", ")}), issue date, age and sum assured.`}
      >
        <RecordsFile
          purpose="POLICIES"
          label="Choose a policy file"
          hint="CSV, TSV, xlsx or Prophet model points."
          firstOptions={kept?.policies as PolicyFileOptions | undefined}
          value={policies}
          onChange={setPolicies}
        />
      </Section>
      <Section
        title="Actuals"
        description="Optional: each GAAP cohort's past premiums and benefits. A cohort with none takes its at-issue net premium ratio."
      >
        <RecordsFile
          purpose="ACTUALS"
          label="Choose a file of actuals"
          hint="CSV, TSV or xlsx."
          firstOptions={kept?.actuals as PolicyFileOptions | undefined}
          value={actuals}
          onChange={setActuals}
        />
      </Section>
      <Stack gap="xs" align="flex-start">
        <FailureAlert failure={failure} title="The import was refused" />
        <Group gap="sm">
          <ActionButton
            loading={busy}
            objection={
              (!name && "Give a name.") ||
              (!date && "Give the valuation date.") ||
              (!policies && "Choose a policy file.") ||
              (previews.some((preview) => preview?.usable === false) &&
                "A file cannot be used as it reads now.")
            }
            onClick={submit}
          >
            Import
          </ActionButton>
          <Text size="xs" c="dimmed">
            The column mapping is kept for the next import of this name.
          </Text>
        </Group>
      </Stack>
    </ProblemScope>
  );
}
