import { useCallback, useEffect, useState } from "react";
import { useViewer } from "@/shell/viewer";
import type { Draft } from "./draft";

interface KeptDraft {
  readonly draft: Draft;
  readonly change: (next: (draft: Draft) => Draft) => void;
  /** Whether this browser holds edits that the server does not have, and whether it could keep them. */
  readonly state: "untouched" | "kept" | "not kept";
  /** Takes the draft out of the browser's storage, once the server has it. */
  readonly forget: () => void;
  readonly discard: () => void;
}

/** A draft that survives a reload. Each account has its own, for each proposal. */
export function useKeptDraft(proposalId: string | undefined, untouched: Draft): KeptDraft {
  const key = `basisbook.draft.${useViewer().id}.${proposalId ?? "new"}`;
  const [edited, setEdited] = useState(() =>
    attempt(() => JSON.parse(localStorage.getItem(key) ?? "") as Draft),
  );
  const [kept, setKept] = useState(true);
  useEffect(() => {
    if (edited) setKept(attempt(() => (localStorage.setItem(key, JSON.stringify(edited)), true)) ?? false);
  }, [key, edited]);

  const forget = (): void => attempt(() => localStorage.removeItem(key));
  return {
    draft: edited ?? untouched,
    change: useCallback((next) => setEdited((draft) => next(draft ?? untouched)), [untouched]),
    state: edited ? (kept ? "kept" : "not kept") : "untouched",
    forget,
    discard() {
      forget();
      setEdited(undefined);
    },
  };
}

/** Storage can be full, or forbidden by the browser's policy. The editor works without it. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
