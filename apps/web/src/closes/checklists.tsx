import { useQuery } from "@apollo/client/react";
import { Anchor, Group, Text, ThemeIcon, VisuallyHidden } from "@mantine/core";
import { IconCheck } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { isUnfinished, usePolling } from "@/api/use-polling";
import { formatDate, today } from "@/figures/format";
import { graphql } from "@/generated";
import type { CloseStep, Permission } from "@/generated/graphql";
import { Section, TextLink } from "@/layout/page";
import { useViewer } from "@/shell/viewer";
import { Loaded } from "@/layout/states";
import classes from "./checklists.module.css";
import { type Checklist, PrepareDialog } from "./prepare-dialog";

const CLOSE_CHECKLISTS = graphql(`
  query CloseChecklists {
    closeChecklists {
      portfolio
      openingDate
      closingDate
      waitingPortfolioId
      steps {
        step
        done
        note
      }
      close {
        id
        run {
          status
        }
      }
      lastFinal {
        id
        closingDate
      }
    }
  }
`);

interface Link {
  readonly label: string;
  readonly href: string;
  readonly needs?: Permission;
}

const importing = ({ portfolio, closingDate, waitingPortfolioId }: Checklist): Link =>
  waitingPortfolioId
    ? { label: "Open the import", href: `/portfolios/${waitingPortfolioId}` }
    : {
        label: "Import",
        href: `/portfolios/new?${new URLSearchParams({ name: portfolio, date: closingDate })}`,
        needs: "PROPOSE",
      };

/** Each step's title, and where to go while it is not done. */
const STEPS: Readonly<Record<CloseStep, { title: string; link(checklist: Checklist): Link | null }>> = {
  CURVE: {
    title: "Curve",
    link: ({ closingDate }) => ({
      label: "Load the curve",
      href: `/load-curve?date=${closingDate}`,
      needs: "PROPOSE",
    }),
  },
  POLICIES: { title: "Policies", link: importing },
  ACTUALS: {
    title: "Actuals",
    link: (checklist) => (isDone(checklist, "POLICIES") ? importing(checklist) : null),
  },
  CLOSE: {
    title: "Close",
    link: ({ close }) => close && { label: "Open the close", href: `/closes/${close.id}` },
  },
  SIGNATURE: {
    title: "Signature",
    link: (checklist) =>
      isDone(checklist, "CLOSE")
        ? { label: "Review the close", href: `/closes/${checklist.close?.id}` }
        : null,
  },
};

const isDone = ({ steps }: Checklist, wanted: CloseStep): boolean =>
  steps.some(({ step, done }) => done && step === wanted);

/** `anyPeriod` offers to prepare a close even where the next one is not ready. */
export function CloseChecklists({ anyPeriod = false }: { anyPeriod?: boolean }): ReactNode {
  const query = useQuery(CLOSE_CHECKLISTS);
  usePolling(
    query,
    !!query.data?.closeChecklists.some(({ close }) => isUnfinished(close?.run?.status)) && 1000,
  );
  return (
    <Loaded query={query}>
      {({ closeChecklists }) =>
        closeChecklists.map((checklist) => (
          <Steps key={checklist.portfolio} checklist={checklist} anyPeriod={anyPeriod} />
        ))
      }
    </Loaded>
  );
}

function Steps({ checklist, anyPeriod }: { checklist: Checklist; anyPeriod: boolean }): ReactNode {
  const { can } = useViewer();
  const [preparing, setPreparing] = useState(false);
  const { portfolio, openingDate, closingDate, steps, close, lastFinal } = checklist;
  const mayPrepare = can("PROPOSE") && !close && (anyPeriod || isDone(checklist, "POLICIES"));
  return (
    <Section
      title={`Closing ${portfolio} at ${formatDate(closingDate)}`}
      description={
        <>
          {closingDate > today() && "The period has not ended yet. "}
          {lastFinal ? (
            <TextLink href={`/closes/${lastFinal.id}`}>
              The books are closed to {formatDate(lastFinal.closingDate)}.
            </TextLink>
          ) : (
            `Its first close, from ${formatDate(openingDate)}.`
          )}
        </>
      }
    >
      <ol className={classes.steps}>
        {steps.map(({ step, done, note }, index) => {
          const link = done ? null : STEPS[step].link(checklist);
          return (
            <li key={step}>
              <Group gap={6} wrap="nowrap">
                <ThemeIcon
                  size={20}
                  radius="xl"
                  fz="xs"
                  color="green"
                  variant={done ? "filled" : "default"}
                  aria-hidden
                >
                  {done ? <IconCheck size={13} /> : index + 1}
                </ThemeIcon>
                <Text size="sm" fw={600}>
                  {STEPS[step].title}
                  <VisuallyHidden>{done ? ": done" : ": to do"}</VisuallyHidden>
                </Text>
              </Group>
              <Text size="xs" c="dimmed" my={2}>
                {note.replace(/\d{4}-\d\d-\d\d/g, formatDate)}
              </Text>
              {link && (!link.needs || can(link.needs)) && (
                <TextLink href={link.href} size="sm">
                  {link.label}
                </TextLink>
              )}
              {step === "CLOSE" && mayPrepare && (
                <Anchor component="button" size="sm" onClick={() => setPreparing(true)}>
                  Prepare the close
                </Anchor>
              )}
            </li>
          );
        })}
      </ol>
      {preparing && <PrepareDialog checklist={checklist} onClose={() => setPreparing(false)} />}
    </Section>
  );
}
