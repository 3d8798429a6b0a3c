import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { counted } from "@/figures/format";
import { graphql } from "@/generated";
import type { RegisterRowFragment } from "@/generated/graphql";
import { Section, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { DataTable } from "@/tables/data-table";
import { ENTRY_COLUMNS } from "./entries";

export const REVIEWS_DUE = graphql(`
  query ReviewsDue {
    register {
      ...RegisterRow
    }
  }
`);

const SHOWN = 5;

/** The assumptions that are due first. */
export function ReviewsDue(): ReactNode {
  const query = useQuery(REVIEWS_DUE);
  const overdue = query.data?.register.filter((entry) => entry.overdue).length;
  return (
    <Section
      title="Periodic reviews"
      description={
        query.data &&
        (overdue ? `${counted(overdue, "review is", "reviews are")} overdue.` : "None is overdue.")
      }
      actions={
        <TextLink href={overdue ? "/register?show=overdue" : "/register"} size="sm">
          See them all
        </TextLink>
      }
    >
      <Loaded query={query}>
        {({ register }) => (
          <DataTable<RegisterRowFragment>
            name="Periodic reviews"
            rows={register.toSorted((a, b) => a.nextReviewOn.localeCompare(b.nextReviewOn)).slice(0, SHOWN)}
            sortable={false}
            columns={[ENTRY_COLUMNS.assumption, ENTRY_COLUMNS.owner, ENTRY_COLUMNS.nextReview]}
          />
        )}
      </Loaded>
    </Section>
  );
}
