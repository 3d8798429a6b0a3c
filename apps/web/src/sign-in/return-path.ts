/** Where to go after signing in. A link can put anything in the address, so only this site's own pages count. */
export function returnPath(next: string | null): string {
  const here = "http://basisbook.invalid";
  if (!next || !URL.canParse(next, here)) return "/";
  const { origin, pathname, search } = new URL(next, here);
  return origin === here && !pathname.startsWith("//") ? pathname + search : "/";
}

/** The sign-in page that comes back to this one. */
export const signInPath = (here: string): string =>
  here === "/" ? "/sign-in" : `/sign-in?next=${encodeURIComponent(here)}`;
