import { usePathname, useSearchParams } from "next/navigation";
import { useEffect, useMemo, useSyncExternalStore } from "react";

/** The browser's Back button undoes a `step`, such as a tab or a page of a list, and skips an `edit`. */
type Move = "edit" | "step";

/**
 * The addresses written here that the router has yet to catch up with, oldest first. It takes each in its own time, and
 * writes it back to `location`, even over a later one. Until it has caught up, the last of these is the address.
 */
let ahead: readonly URL[] = [];
const listeners = new Set<() => void>();

function setAhead(addresses: readonly URL[]): void {
  ahead = addresses;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

const useLatest = (): URL | undefined =>
  useSyncExternalStore(
    subscribe,
    () => ahead.at(-1),
    () => undefined,
  );

/** The address's parameters, with every change made so far. Use it in place of `useSearchParams`. */
export function useAddress(): URLSearchParams {
  const [pathname, routed, latest] = [usePathname(), useSearchParams(), useLatest()];
  const search = String(latest?.pathname === pathname ? latest.searchParams : routed);
  return useMemo(() => new URLSearchParams(search), [search]);
}

/** Hands the address back to the router once that has caught up, or has gone elsewhere. The shell holds one. */
export function AddressKeeper(): null {
  const [pathname, routed, latest] = [usePathname(), String(useSearchParams()), useLatest()];
  useEffect(() => {
    const reached = ahead.findLastIndex(
      (url) => url.pathname === pathname && String(url.searchParams) === routed,
    );
    if (latest && (reached === -1 || reached === ahead.length - 1)) setAhead([]);
  }, [pathname, routed, latest]);
  useEffect(() => {
    const forget = (): void => setAhead([]);
    addEventListener("popstate", forget);
    return () => removeEventListener("popstate", forget);
  }, []);
  return null;
}

/** State that lives in the address, so that every view can be linked to. The default is left out of it. */
export function useUrlState(
  name: string,
  fallback = "",
  move: Move = "edit",
): [string, (value: string | null) => void] {
  const current = useAddress().get(name) ?? fallback;
  return [current, (value) => setUrlState({ [name]: value === fallback ? null : value }, move)];
}

export function setUrlState(values: Readonly<Record<string, string | null>>, move: Move = "edit"): void {
  const earlier = ahead.at(-1)?.pathname === location.pathname ? ahead : [new URL(location.href)];
  const from = earlier.at(-1)!;
  const url = new URL(from);
  for (const [name, value] of Object.entries(values)) {
    if (value === null) url.searchParams.delete(name);
    else url.searchParams.set(name, value);
  }
  if (url.href === from.href) return;
  setAhead([...earlier, url]);
  if (move === "step") history.pushState(null, "", url);
  else history.replaceState(null, "", url);
}
