import { Alert, Button, Paper, Skeleton, Stack, Text, VisuallyHidden } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { failureOf } from "@/api/failure";

export function Loading(): ReactNode {
  return (
    <Stack gap="sm" role="status" aria-busy maw={1400} mx="auto" w="100%">
      <VisuallyHidden>Loading</VisuallyHidden>
      <Skeleton height={22} width="35%" />
      <Skeleton height={120} />
    </Stack>
  );
}

export function Empty(props: { title: string; children?: ReactNode; action?: ReactNode }): ReactNode {
  return (
    <Paper withBorder p="xl" style={{ borderStyle: "dashed" }}>
      <Stack align="center" gap="xs" ta="center">
        <Text fw={600}>{props.title}</Text>
        <Text component="div" size="sm" c="dimmed" maw="36rem">
          {props.children}
        </Text>
        {props.action}
      </Stack>
    </Paper>
  );
}

interface Query<Data> {
  readonly data?: Data;
  readonly previousData?: Data;
  readonly error?: unknown;
  readonly refetch: () => Promise<unknown>;
}

interface LoadedProps<Data> {
  readonly query: Query<Data>;
  /** Goes on showing the last answer while the next one loads, as suits a filter or a form. */
  readonly keep?: boolean;
  readonly children: (data: Data) => ReactNode;
}

/** A query's loading and error states, and then what it read. */
export function Loaded<Data>({ query, keep, children }: LoadedProps<Data>): ReactNode {
  const failure = query.error ? failureOf(query.error) : undefined;
  // A lost connection must not take away the page, and with it whatever was being typed.
  const data = query.data ?? ((failure ? !failure.code : keep) ? query.previousData : undefined);
  return (
    <>
      {failure && (
        <Alert
          color="red"
          mb="sm"
          icon={<IconAlertTriangle aria-hidden />}
          title={
            TITLES[failure.code ?? ""] ??
            (data ? "What you see may be out of date" : "This could not be loaded")
          }
        >
          <Text size="sm" className="prose">
            {failure.message}
          </Text>
          {!TITLES[failure.code ?? ""] && (
            // If it fails again, the query's own error says so.
            <Button
              variant="default"
              size="xs"
              mt="xs"
              onClick={() => void query.refetch().catch(() => undefined)}
            >
              Try again
            </Button>
          )}
        </Alert>
      )}
      {data === undefined ? !failure && <Loading /> : children(data)}
    </>
  );
}

/** The failures that trying again does not fix. */
const TITLES: Record<string, string> = {
  FORBIDDEN: "Your roles do not allow this",
  NOT_FOUND: "Not found",
  BAD_USER_INPUT: "This cannot be worked out",
};
