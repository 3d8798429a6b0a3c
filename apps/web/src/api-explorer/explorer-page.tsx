"use client";

import { useQuery } from "@apollo/client/react";
import { Text } from "@mantine/core";
import type { TypedDocumentNode } from "@apollo/client";
import { buildClientSchema, getIntrospectionQuery, type IntrospectionQuery, parse } from "graphql";
import { type ReactNode, useMemo } from "react";
import { ChoiceField } from "@/forms/fields";
import { graphql } from "@/generated";
import { Page, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { WithAside } from "@/layout/with-aside";
import { useViewer } from "@/shell/viewer";
import { examplesFor, type Names } from "./examples";
import { SchemaDocs } from "./schema-docs";
import { Workbench } from "./workbench";

const INTROSPECTION = parse(getIntrospectionQuery()) as TypedDocumentNode<
  IntrospectionQuery,
  Record<string, never>
>;

const NAMES = graphql(`
  query ExampleNames($mayRead: Boolean!) {
    me {
      id
    }
    products @include(if: $mayRead) {
      code
      inForce {
        document
      }
    }
    currentPortfolios @include(if: $mayRead) {
      name
    }
  }
`);

export function ExplorerPage(): ReactNode {
  const introspection = useQuery(INTROSPECTION);
  const names = useQuery(NAMES, { variables: { mayRead: useViewer().can("READ_APPROVED_FIGURES") } });
  return (
    <Page
      title="API explorer"
      description={
        <Text inherit>
          Requests from here run as you, on this installation's data. A program needs a{" "}
          <TextLink href="/account">token</TextLink>.
        </Text>
      }
    >
      <Loaded query={introspection}>
        {(schema) => (
          <Loaded query={names}>
            {({ products = [], currentPortfolios = [] }) => {
              const inForce = products.flatMap((product) => product.inForce?.document ?? []);
              const product = inForce.find(({ kind }) => kind === "term") ?? inForce[0];
              return (
                <Explorer
                  introspection={schema}
                  names={{
                    product: product?.code ?? "TERM",
                    basis: product?.bases.statutory ?? "stat",
                    portfolio: currentPortfolios[0]?.name ?? "main",
                  }}
                />
              );
            }}
          </Loaded>
        )}
      </Loaded>
    </Page>
  );
}

function Explorer({ introspection, names }: { introspection: IntrospectionQuery; names: Names }): ReactNode {
  const { can } = useViewer();
  const schema = useMemo(() => buildClientSchema(introspection), [introspection]);
  const examples = examplesFor(names).filter(({ needs }) => !needs || can(needs));
  const [chosen, choose] = useUrlState("example", examples[0]?.id);
  const example = examples.find(({ id }) => id === chosen) ?? examples[0];
  return (
    <WithAside width="23rem" aside={<SchemaDocs schema={schema} />}>
      {example && (
        <Workbench schema={schema} example={example}>
          <ChoiceField
            aria-label="Example"
            size="xs"
            choices={examples.map(({ id, title }) => [id, title])}
            value={example.id}
            onChange={(id) => choose(id ?? null)}
          />
        </Workbench>
      )}
    </WithAside>
  );
}
