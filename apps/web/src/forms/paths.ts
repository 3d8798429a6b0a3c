import type { Problem } from "@basisbook/calc";

/** The problems at or inside `prefix`, with it taken off their paths. */
export function problemsUnder(problems: readonly Problem[], prefix: string): Problem[] {
  return problems.flatMap(({ path, message }) => {
    const rest = path.slice(prefix.length);
    const inside = prefix === "" || (path.startsWith(prefix) && /^($|[.[])/.test(rest));
    return inside ? [{ path: rest.replace(/^\./, ""), message }] : [];
  });
}

/** `mortality[2].multiplier` as "Mortality 3 › multiplier". A place in a file is already in words. */
export function describePath(path: string): string {
  if (/\s|\.(csv|tsv|txt|xlsx|xml|fac|rpt)$/i.test(path)) return path;
  const steps = path.replace(/\[(\d+)\]/g, (_, index: string) => ` ${Number(index) + 1}`).split(".");
  const words = steps
    .join(" › ")
    .trim()
    .replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (capital) => ` ${capital.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}
