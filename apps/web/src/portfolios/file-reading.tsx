import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { counted, formatNumber } from "@/figures/format";
import { LeftOutTable } from "@/files/left-out";
import { graphql } from "@/generated";
import type { PolicyFileReadingFragment } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { DataTable } from "@/tables/data-table";

graphql(`
  fragment PolicyFileReading on PolicyFileReading {
    rows
    leftOut {
      reason
      column
      value
      rows
      count
      sumAssured
      annualPremium
    }
    columns {
      label
      heading
      format
    }
    codes {
      column
      code
      meaning
    }
    ignored
  }
`);

/** What was left out of a portfolio's policy file, and how the rest was read. */
export function FileReading({ reading }: { reading: PolicyFileReadingFragment }): ReactNode {
  const { rows, leftOut, columns, codes, ignored } = reading;
  const leftOutRows = leftOut.reduce((sum, line) => sum + line.rows, 0);
  return (
    <>
      <Section
        title="Left out"
        description={`${leftOutRows > 0 ? formatNumber(leftOutRows) : "None"} of the file's ${counted(rows, "row")}.`}
      >
        <LeftOutTable lines={leftOut} />
      </Section>
      <Section title="Mappings" description="How the policy file's columns and codes were read.">
        <DataTable
          name="Mappings"
          rows={columns}
          sortable={false}
          columns={[
            { heading: "Column", value: ({ heading }) => heading },
            { heading: "Read as", value: ({ label, format }) => (format ? `${label} (${format})` : label) },
            {
              heading: "Codes",
              value: ({ heading }) =>
                codes
                  .filter(({ column }) => column === heading)
                  .map(({ code, meaning }) => `${code || "Blank"} is ${meaning}`)
                  .join("; "),
            },
          ]}
        />
        {ignored.length > 0 && (
          <Text size="sm" className="prose">
            Not read, with any that may change a reserve first: {ignored.join(", ")}.
          </Text>
        )}
      </Section>
    </>
  );
}
