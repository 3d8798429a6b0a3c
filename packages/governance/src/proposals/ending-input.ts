import type { Problem } from "@basisbook/calc";
import { type Ending, isSingleton, nameOf, sameSubject, type Subject } from "@basisbook/review";
import type { Revision } from "../proposal-state/proposal.js";
import { type DeclarationInput, declarationsOf, inputDeclaring } from "../register/declaration-input.js";
import { type VersionHistory, versionsOf } from "../versions/history.js";

/** In a revision, each of these stays as it was if it is not given. */
export interface EndingInput {
  readonly retire?: readonly Subject[] | null;
  readonly retirePortfolios?: readonly string[] | null;
  readonly cancel?: readonly (Subject & { readonly number: number })[] | null;
  readonly untilNextVersion?: boolean | null;
  readonly register?: readonly DeclarationInput[] | null;
}

type Dated = EndingInput & { readonly effectiveFrom: string };

const MAX_ENDINGS = 1000;

export function placedEndings({
  retire,
  retirePortfolios,
  cancel,
}: EndingInput): (readonly [path: string, Ending])[] {
  return [
    ...(retire ?? []).map(({ kind, key }, at) => [`retire[${at}]`, { action: "retire", kind, key }] as const),
    ...(retirePortfolios ?? []).map(
      (key, at) => [`retirePortfolios[${at}]`, { action: "retire", kind: "portfolio", key }] as const,
    ),
    ...(cancel ?? []).map(
      ({ kind, key, number }, at) => [`cancel[${at}]`, { action: "cancel", kind, key, number }] as const,
    ),
  ];
}

/** All that a revision says beside its changes and its wording. */
export function termsOf(
  input: Dated,
): Pick<Revision, "effectiveFrom" | "endings" | "untilNextVersion" | "register"> {
  const endings = placedEndings(input).map(([, ending]) => ending);
  return {
    effectiveFrom: input.effectiveFrom,
    ...(endings.length > 0 && { endings }),
    ...(input.untilNextVersion && { untilNextVersion: true }),
    ...(input.register?.length && { register: declarationsOf(input.register) }),
  };
}

/** The input, with what it leaves out taken from the revision before. */
export function keepingEndings<Input extends EndingInput>(
  input: Input,
  { endings, untilNextVersion, register }: Revision,
): Input {
  const retired = (endings ?? []).filter(({ action }) => action === "retire");
  return {
    ...input,
    retire: input.retire ?? retired.filter(({ kind }) => kind !== "portfolio"),
    retirePortfolios:
      input.retirePortfolios ?? retired.filter(({ kind }) => kind === "portfolio").map(({ key }) => key),
    cancel: input.cancel ?? endings?.filter(({ action }) => action === "cancel"),
    untilNextVersion: input.untilNextVersion ?? untilNextVersion,
    register: input.register ?? register?.map(inputDeclaring),
  };
}

/** What is wrong for good. What depends on the day, such as a product that is still in use, is left to the checks. */
export function endingProblems(
  history: VersionHistory,
  portfolioNames: readonly string[],
  input: Dated,
  changed: readonly Subject[],
): Problem[] {
  const placed = placedEndings(input);
  if (placed.length > MAX_ENDINGS)
    return [{ path: "retire", message: `Retire or cancel at most ${MAX_ENDINGS} things in one proposal.` }];
  const mistakeIn = (ending: Ending): string | undefined => {
    const { kind, key } = ending;
    if (
      placed.find(([, other]) => sameSubject(other, ending))![1] !== ending ||
      changed.some((one) => sameSubject(one, ending))
    )
      return `This proposal already changes, retires or cancels ${key}. Do one of those at a time.`;
    if (kind === "portfolio")
      return portfolioNames.includes(key) ? undefined : `No portfolio named ${key} has been accepted.`;
    const [name, versions] = [nameOf({ kind, key }), versionsOf(history, { kind, key })];
    if (versions.length === 0) return `There is no version of ${name}.`;
    if (ending.action === "retire")
      return isSingleton(kind) ? `There has to be one, so change ${name} instead.` : undefined;
    const version = versions[ending.number - 1];
    if (!version) return `There is no version ${ending.number} of ${name}. The latest is ${versions.length}.`;
    return version.effectiveFrom === input.effectiveFrom
      ? undefined
      : `Version ${ending.number} of ${name} starts on ${version.effectiveFrom}. Give the proposal that date, so that it is measured there.`;
  };
  return placed.flatMap(([path, ending]) => {
    const message = mistakeIn(ending);
    return message ? [{ path, message }] : [];
  });
}
