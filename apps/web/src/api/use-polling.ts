import { useEffect } from "react";

interface Pollable {
  readonly startPolling: (milliseconds: number) => void;
  readonly stopPolling: () => void;
}

/** Reads a query again at this interval, or not at all when it is false. */
export function usePolling({ startPolling, stopPolling }: Pollable, milliseconds: number | false): void {
  useEffect(() => {
    if (milliseconds === false) return undefined;
    startPolling(milliseconds);
    return stopPolling;
  }, [milliseconds, startPolling, stopPolling]);
}

export function isUnfinished(status: string | null | undefined): boolean {
  return status === "QUEUED" || status === "RUNNING";
}
