import { useQuery } from "@apollo/client/react";
import { Group, Stack, Text, ThemeIcon } from "@mantine/core";
import { IconCheck } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { ActionButton } from "@/forms/action-button";
import { graphql } from "@/generated";
import type { HomeQuery, Role } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useViewer } from "@/shell/viewer";

interface Step {
  readonly title: string;
  readonly how: string;
  readonly done: boolean;
  /** Where to do it, if the viewer can. */
  readonly action?: { readonly label: string; readonly href: string } | false;
}

/** From an empty installation to a first valuation. */
export function Guide({ home }: { home: HomeQuery }): ReactNode {
  const { can } = useViewer();
  const approved = home.bases.length > 0 && home.products.length > 0;
  const [submitted, draft] = [
    home.inReview?.nodes[0],
    home.waiting?.nodes.find(({ status }) => status !== "IN_REVIEW"),
  ];
  const imported = home.unaccepted?.nodes.find(({ status }) => status !== "FAILED");
  const start = home.bases.length > 0 ? "/proposals/new?product=" : "/proposals/new";
  return (
    <Section
      title="From here to a first valuation"
      description="Each step is checked by a second person, so it takes an actuary and a reviewer."
      actions={
        can("PROPOSE") && (
          <ActionButton variant="default" size="xs" href="/adopt">
            Or adopt your own model&apos;s tables
          </ActionButton>
        )
      }
    >
      <Steps
        steps={[
          {
            title: "Propose bases and a product",
            how: "An actuary writes a statutory basis and a GAAP basis, whose method is LDTI, and a product that names both. Each basis needs a mortality table, uploaded or pasted, and an interest rate. One proposal can hold them all, and there are starting points for US books. Make it effective on or before the date of the policy file that you will import.",
            done: approved || submitted !== undefined,
            action:
              can("PROPOSE") &&
              (draft
                ? { label: "Finish your draft", href: `/proposals/${draft.id}` }
                : { label: "Write the first proposal", href: start }),
          },
          {
            title: "Have it approved",
            how: "A reviewer who did not write it reads the change and approves. A material change takes a chief actuary as well. Premiums can then be quoted.",
            done: approved,
            action: submitted && { label: "Open the proposal", href: `/proposals/${submitted.id}` },
          },
          {
            title: "Import the policies",
            how: "An actuary uploads a policy file: CSV, Excel or Prophet model points. Its date must be one on which the bases are in force.",
            done: imported !== undefined,
            action: can("PROPOSE") && { label: "Import a portfolio", href: "/portfolios/new" },
          },
          {
            title: "Have the portfolio accepted",
            how: "A reviewer checks its counts and sums. It is then valued, and every later proposal is measured on it.",
            done: false,
            action: imported && { label: "Open the portfolio", href: `/portfolios/${imported.id}` },
          },
        ]}
      />
    </Section>
  );
}

const ACCOUNTS = graphql(`
  query AccountRoles {
    accounts(first: 1000) {
      nodes {
        roles
        disabledAt
      }
    }
  }
`);

export function AdministratorGuide(): ReactNode {
  return (
    <Loaded query={useQuery(ACCOUNTS)}>
      {({ accounts }) => {
        const active = accounts.nodes.filter(({ disabledAt }) => !disabledAt);
        const step = (role: Role, title: string, how: string): Step => ({
          title,
          how,
          done: active.some(
            ({ roles }) => roles.includes(role) && (role === "ACTUARY" || !roles.includes("ADMIN")),
          ),
          action: { label: "Add an account", href: "/admin" },
        });
        const steps = [
          step("ACTUARY", "An actuary", "Proposes bases and products, and imports policies."),
          step("REVIEWER", "A reviewer", "Approves what others wrote. An administrator never can."),
          step("CHIEF_ACTUARY", "A chief actuary", "Gives the second approval that a material change needs."),
        ];
        const ready = steps.every(({ done }) => done);
        return (
          <Section
            title={ready ? "Every role that a change needs is held" : "Give these people accounts"}
            description="You manage accounts, tokens, webhooks and jobs. Proposals and figures are for the other roles."
            actions={
              ready && (
                <ActionButton variant="default" size="xs" href="/admin">
                  Manage accounts
                </ActionButton>
              )
            }
          >
            <Steps steps={steps} />
          </Section>
        );
      }}
    </Loaded>
  );
}

function Steps({ steps }: { steps: readonly Step[] }): ReactNode {
  const next = steps.find(({ done }) => !done);
  return (
    <Stack component="ol" gap="sm" p={0} m={0}>
      {steps.map((step, index) => (
        <Group
          component="li"
          key={step.title}
          gap="sm"
          wrap="nowrap"
          align="flex-start"
          aria-current={step === next ? "step" : undefined}
        >
          <ThemeIcon
            radius="xl"
            size={24}
            fz="xs"
            fw={600}
            variant={step === next ? "filled" : "light"}
            color={step.done ? "green" : step === next ? "blue" : "gray"}
          >
            {step.done ? <IconCheck size={14} role="img" aria-label="Done" /> : index + 1}
          </ThemeIcon>
          <div>
            <Text size="sm" fw={600}>
              {step.title}
            </Text>
            <Text size="sm" c="dimmed" maw="46rem">
              {step.how}
            </Text>
            {step === next && step.action && (
              <ActionButton size="xs" mt={6} href={step.action.href}>
                {step.action.label}
              </ActionButton>
            )}
          </div>
        </Group>
      ))}
    </Stack>
  );
}
