"use client";

import { useQuery } from "@apollo/client/react";
import { Checkbox, Group, Paper, Stack, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { ActionButton } from "@/forms/action-button";
import { graphql } from "@/generated";
import { Page } from "@/layout/page";
import { Empty, Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { DriftAlerts } from "@/studies/drift-alerts";
import { assumptionName } from "./assumption";
import { RegisterTable } from "./register-table";

const REGISTER = graphql(`
  query Register {
    register {
      ...RegisterEntry
    }
  }
`);

export function RegisterPage(): ReactNode {
  const query = useQuery(REGISTER);
  const [find, setFind] = useUrlState("find");
  const [show, setShow] = useUrlState("show");
  return (
    <Page
      title="Register"
      description="Every assumption in use, and when it is due for review. Open one to sign it off or record a judgement."
      actions={
        <ActionButton variant="default" href="/committee">
          Committee report
        </ActionButton>
      }
    >
      <Loaded query={query}>
        {({ register }) =>
          register.length === 0 ? (
            <Empty title="The register is empty">
              Each section of a basis, and each table, is listed here once it has been approved.
            </Empty>
          ) : (
            <>
              <DriftAlerts />
              <Paper withBorder p="md">
                <Stack gap="sm">
                  <Group>
                    <TextInput
                      aria-label="Find an assumption or an owner"
                      placeholder="Find an assumption or an owner"
                      w="20rem"
                      defaultValue={find}
                      onChange={({ target }) => setFind(target.value)}
                    />
                    <Checkbox
                      label={`Only the overdue (${register.filter(({ overdue }) => overdue).length})`}
                      defaultChecked={show === "overdue"}
                      onChange={({ target }) => setShow(target.checked ? "overdue" : null)}
                    />
                  </Group>
                  <RegisterTable
                    entries={register.filter(
                      (entry) =>
                        (entry.overdue || show !== "overdue") &&
                        `${assumptionName(entry)} ${entry.owner}`
                          .toLowerCase()
                          .includes(find.trim().toLowerCase()),
                    )}
                    empty="No assumption matches."
                  />
                </Stack>
              </Paper>
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
