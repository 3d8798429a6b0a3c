import { Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Waterfall } from "@/charts/waterfall";
import { type Book, BOOKS } from "@/figures/books";
import {
  counted,
  formatDate,
  formatMoney,
  formatMoneyChange,
  formatPercentChange,
  relativeChange,
} from "@/figures/format";
import { Stat } from "@/figures/stat";
import { sectionName } from "@/figures/vocabulary";
import { graphql } from "@/generated";
import type { ImpactFragment as Impact, MovementFragment } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";

graphql(`
  fragment Movement on ReserveImpact {
    before
    after
    attribution {
      section
      amount
    }
  }
`);

graphql(`
  fragment Impact on Impact {
    id
    status
    warnings
    engineVersion
    finishedAt
    statutory {
      ...Movement
    }
    gaap {
      ...Movement
    }
    gaapBalanceSheet {
      ...Movement
    }
    solvency {
      ...Movement
    }
    products {
      policies
    }
    materiality {
      material
      reasons
      approvalsRequired
      chiefActuariesRequired
    }
    parts {
      ...Part
    }
    unmeasured {
      ...Unmeasured
    }
    ...Timeline
    measurements {
      ...Measurement
    }
    rateCard {
      ...RateCardChange
    }
    portfolios {
      id
      name
      date
      policyCount
    }
    versions {
      kind
      key
      number
    }
  }
`);

export function booksOf(impact: Impact): [Book, MovementFragment][] {
  return (Object.keys(BOOKS) as Book[]).flatMap((book) => (impact[book] ? [[book, impact[book]]] : []));
}

const MEANINGS: Record<Book, string> = {
  statutory: "With deficiency and cash value floors",
  gaap: "LFPB at locked-in rates and DPL, as in the income statement",
  gaapBalanceSheet: "LFPB at current rates, and DPL",
  solvency: "Best estimate, and a risk margin for life risks only",
};

/** "No change" is said only where nothing else is to come, and nothing was left out. */
function unmovedWords(impact: Impact, book: Book): string {
  const later = impact.laterDates.flatMap(({ rows }) => rows);
  if (later.some(({ figure, before, after }) => figure === book && before !== after)) return "Moves later";
  if (impact.unmeasured.length === 0) return "No change";
  return booksOf(impact).every(([, { before, after }]) => before === after)
    ? "Not measured"
    : "None measured";
}

/** How far each book moves. */
export function Headlines({ impact }: { impact: Impact }): ReactNode {
  const policies = impact.products.reduce((count, product) => count + product.policies, 0);
  const dates = [...new Set(impact.portfolios.map(({ date }) => formatDate(date)))];
  return (
    <Stack gap={6}>
      <SideBySide width="10.5rem" gap="0.5rem">
        {booksOf(impact).map(([book, { before, after }]) => {
          const share = relativeChange(before, after);
          return (
            <Stat
              money={before !== after}
              key={book}
              label={BOOKS[book]}
              value={before === after ? unmovedWords(impact, book) : formatMoneyChange(after - before)}
            >
              {before !== after && share !== null && `${formatPercentChange(share)}, `}
              {before === after ? "at" : "to"} {formatMoney(after)}
            </Stat>
          );
        })}
      </SideBySide>
      <Text size="xs" c="dimmed" px={2}>
        Changes in reserves, on {counted(policies, "policy", "policies")} at {dates.join(" and ")}.
      </Text>
    </Stack>
  );
}

export function Waterfalls({ impact }: { impact: Impact }): ReactNode {
  const moved = booksOf(impact).filter(
    ([, { before, after, attribution }]) =>
      before !== after || attribution.some(({ amount }) => amount !== 0),
  );
  return (
    <Section
      title="Reserves, by cause"
      description="Each cause's effect is averaged over every order of applying them, so the causes add up to the change."
    >
      <SideBySide width="19rem">
        {moved.map(([book, { before, after, attribution }]) => (
          <Waterfall
            key={book}
            title={BOOKS[book]}
            unit={MEANINGS[book]}
            start={{ label: "Before", amount: before }}
            steps={attribution
              .filter(({ amount }) => amount !== 0)
              .map(({ section, amount }) => ({ label: sectionName(section), amount }))}
            end={{ label: "After", amount: after }}
          />
        ))}
      </SideBySide>
      {moved.length === 0 && <Text size="sm">No measured reserve moves on the effective date.</Text>}
    </Section>
  );
}
