import { useSearchParams } from "next/navigation";

/** State that lives in the address, so that every view can be linked to. The default is left out of it. */
export function useUrlState(name: string, fallback = ""): [string, (value: string | null) => void] {
  const current = useSearchParams().get(name) ?? fallback;
  return [current, (value) => setUrlState({ [name]: value === fallback ? null : value })];
}

export function setUrlState(values: Readonly<Record<string, string | null>>): void {
  const url = new URL(location.href);
  for (const [name, value] of Object.entries(values)) {
    if (value === null) url.searchParams.delete(name);
    else url.searchParams.set(name, value);
  }
  history.replaceState(null, "", url);
}
