import { useSearchParams } from "next/navigation";

/** The browser's Back button undoes a `step`, such as a tab or a page of a list, and skips an `edit`. */
type Move = "edit" | "step";

/** State that lives in the address, so that every view can be linked to. The default is left out of it. */
export function useUrlState(
  name: string,
  fallback = "",
  move: Move = "edit",
): [string, (value: string | null) => void] {
  const current = useSearchParams().get(name) ?? fallback;
  return [current, (value) => setUrlState({ [name]: value === fallback ? null : value }, move)];
}

export function setUrlState(values: Readonly<Record<string, string | null>>, move: Move = "edit"): void {
  const url = new URL(location.href);
  for (const [name, value] of Object.entries(values)) {
    if (value === null) url.searchParams.delete(name);
    else url.searchParams.set(name, value);
  }
  if (move === "step" && url.href !== location.href) history.pushState(null, "", url);
  else history.replaceState(null, "", url);
}
