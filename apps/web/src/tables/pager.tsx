import { Button, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { useUrlState } from "@/layout/use-url-state";

/** Moves through a list that the server pages, by a cursor in the address. Two lists on a page need two names. */
export function Pager({
  pageInfo,
  name = "after",
}: {
  name?: string;
  pageInfo: { hasNextPage: boolean; endCursor?: string | null };
}): ReactNode {
  const [after, setAfter] = useUrlState(name, "", "step");
  if (!after && !pageInfo.hasNextPage) return null;
  return (
    <Group justify="center" gap="xs">
      {after && (
        <Button variant="default" size="xs" onClick={() => setAfter(null)}>
          First page
        </Button>
      )}
      {pageInfo.hasNextPage && (
        <Button variant="default" size="xs" onClick={() => setAfter(pageInfo.endCursor ?? null)}>
          Next page
        </Button>
      )}
    </Group>
  );
}
