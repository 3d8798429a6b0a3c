import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useAction } from "@/api/use-action";
import { ActionButton } from "@/forms/action-button";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import { useViewer } from "@/shell/viewer";

const MEASURE = graphql(`
  mutation MeasureTogether($ids: [ID!]!) {
    measureTogether(ids: $ids) {
      id
    }
  }
`);

/** Queues the combined impact of these proposals, and opens its page. */
export function MeasureTogether({
  ids,
  label = "Measure together",
}: {
  ids: readonly string[];
  label?: string;
}): ReactNode {
  const measure = useAction(MEASURE, { refetch: "on conflict" });
  const router = useRouter();
  if (!useViewer().can("RUN_CALCULATIONS")) return null;

  async function run(): Promise<void> {
    const queued = await measure.run({ ids: [...ids] });
    if (queued) router.push(`/combined-impacts/${queued.measureTogether.id}`);
  }
  return (
    <>
      <ActionButton
        size="xs"
        variant="default"
        w="fit-content"
        objection={ids.length < 2 && "Tick two or more open proposals first."}
        loading={measure.busy}
        onClick={run}
      >
        {label}
      </ActionButton>
      <FailureAlert failure={measure.failure} />
    </>
  );
}
