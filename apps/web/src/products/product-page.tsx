"use client";

import { useQuery } from "@apollo/client/react";
import type { ProductDocument } from "@basisbook/calc";
import type { ReactNode } from "react";
import { MORTALITY } from "@/editing/documents/mortality-rules";
import { RuleSummary } from "@/editing/documents/rule-list";
import { PURPOSES } from "@/figures/books";
import { counted, formatCents, formatRate } from "@/figures/format";
import { FREQUENCIES, KINDS, whenInWords } from "@/figures/vocabulary";
import { choicesOf } from "@/forms/fields";
import { graphql } from "@/generated";
import { Facts, Section, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { usePathName } from "@/layout/use-path-name";
import { useViewer } from "@/shell/viewer";
import { DataTable } from "@/tables/data-table";
import { subjectPath } from "@/versions/subject";
import { SubjectPage } from "@/versions/subject-page";

const PRODUCT = graphql(`
  query Product($code: String!, $papers: Boolean!) {
    product(code: $code) {
      inForce {
        number
      }
      versions {
        ...Version
        document
      }
    }
  }
`);

export function ProductPage(): ReactNode {
  const code = usePathName("code");
  const query = useQuery(PRODUCT, { variables: { code, papers: useViewer().can("READ_WORKING_PAPERS") } });
  return (
    <Loaded query={query}>
      {({ product }) => (
        <SubjectPage subject={{ kind: "PRODUCT", key: code }} versioned={product} label="Terms">
          {(version) => {
            const document = product?.versions.find(({ number }) => number === version?.number)?.document;
            return document && <Terms product={document} />;
          }}
        </SubjectPage>
      )}
    </Loaded>
  );
}

const howOften = (times: ProductDocument["premiumsPerYear"] = 1): string =>
  FREQUENCIES.find(([each]) => each === times)?.[1] ?? "Continuously";

function Terms({ product }: { product: ProductDocument }): ReactNode {
  const { code, kind, termYears, deferralYears = 0, benefitMonths, cashValues, bases } = product;
  const { expiryAge, levelYears, renewalRates, policyFee } = product;
  const annuity = kind === "annuity";
  const health = kind === "disability-income" || kind === "long-term-care";
  const premiumYears = product.premiumYears ?? (annuity ? Math.max(1, deferralYears) : undefined);
  const used = { ...bases, pricing: bases.pricing ?? bases.gaap };
  return (
    <>
      <Section
        title="Terms"
        description="A policy may override the term, any level period, and how long and how often premiums are paid."
        actions={
          <TextLink size="sm" href={`/premiums?product=${encodeURIComponent(code)}`}>
            Explore its premiums
          </TextLink>
        }
      >
        <Facts
          facts={{
            Kind: KINDS[kind],
            Term: termYears ? counted(termYears, "year") : expiryAge ? `To age ${expiryAge}` : "For life",
            "Level period": levelYears
              ? counted(levelYears, "year")
              : renewalRates && "As each policy gives it",
            "Policy fee": policyFee !== undefined && `${formatCents(policyFee)} a year`,
            "Premiums for": premiumYears ? counted(premiumYears, "year") : "The whole term",
            "Premiums are paid": howOften(product.premiumsPerYear),
            Deferral: annuity && counted(deferralYears, "year"),
            "The annuity is paid":
              annuity &&
              `${howOften(product.paymentsPerYear)}, in ${product.timing === "immediate" ? "arrears" : "advance"}`,
            "Waiting period": health && counted(product.waitingMonths ?? 0, "month"),
            "Benefit period": health && (benefitMonths ? counted(benefitMonths, "month") : "No limit"),
            "Cash values": cashValues ? `At ${formatRate(cashValues.rate)}` : "None",
          }}
        />
      </Section>
      <Section title="Its bases">
        <Facts
          facts={Object.fromEntries(
            choicesOf(PURPOSES).map(([use, label]) => {
              const key = used[use];
              return [
                label,
                key ? <TextLink href={subjectPath({ kind: "BASIS", key })}>{key}</TextLink> : null,
              ];
            }),
          )}
        />
      </Section>
      <RateRules
        title="Renewal rates"
        description="The guaranteed yearly premium after the level period, for each unit of sum assured."
        rules={renewalRates}
      />
      <RateRules
        title="Cash value mortality"
        description="Under the Standard Nonforfeiture Law."
        rules={cashValues?.mortality}
      />
    </>
  );
}

function RateRules({
  title,
  description,
  rules,
}: {
  title: string;
  description: string;
  rules: ProductDocument["renewalRates"];
}): ReactNode {
  return (
    rules && (
      <Section title={title} description={`${description} The first rule that matches a policy applies.`}>
        <DataTable
          name={title}
          rows={rules}
          sortable={false}
          columns={[
            { heading: "For", value: ({ when }) => whenInWords(when) },
            {
              heading: "Rates",
              value: MORTALITY.summary,
              render: (rule) => <RuleSummary kind={MORTALITY} rule={rule} />,
            },
          ]}
        />
      </Section>
    )
  );
}
