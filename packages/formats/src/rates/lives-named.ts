import { type Sex, sexNamedIn } from "@basisbook/calc";

/** The lives that a table's name says it is for. It is a suggestion, which a person confirms. */
export interface LivesNamed {
  readonly sex?: Sex;
  readonly riskClass?: string;
  /** The name without those words, which the tables of one set share. */
  readonly family: string;
}

const NONSMOKER = /\bnon[- ]?(?:smok(?:ers?|ing)|tobacco|nicotine)\b|\b(?:ns|nsm|nt)\b/gi;
const SMOKER = /\b(?:smok(?:ers?|ing)|tobacco|nicotine|sm)\b/gi;
const TIER = /\b(?:super[- ]?preferred|preferred[- ]plus|preferred|residual standard|standard)\b/gi;
/** These name the kind of set, not the lives of one of its tables. */
const OF_THE_SET =
  /\b(?:smoker[- ]distinct|preferred (?:class )?structure|standard (?:ordinary|industrial))\b/gi;
const SEX = /\b(?:(?:fe)?males?|(?:wo)?men|[mf])\b/gi;

/** File names and column headings run their words together: "CSO_MaleNS.csv", "FSM". */
const inWords = (name: string): string =>
  name
    .replace(/\.(csv|tsv|txt|xlsx|xml|fac)\b/gi, "")
    .replaceAll("_", " ")
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
    .replace(/\b([mf])(ns|sm|nt)\b/gi, "$1 $2");

function classIn(words: string): string | undefined {
  const own = words.replace(OF_THE_SET, "");
  const isNonsmoker = own.search(NONSMOKER) >= 0;
  if (isNonsmoker === own.replace(NONSMOKER, "").search(SMOKER) >= 0) return undefined;
  const tier = own.match(TIER)?.[0].toLowerCase();
  return [tier, isNonsmoker ? "nonsmoker" : "smoker"].filter(Boolean).join(" ");
}

function sexIn(words: string): Sex | undefined {
  // Between other words, a lone letter is a sex only beside a class.
  const [, letter] = /\b([mf])[- ](?:ns|nsm|nt|sm|non|smok|tob)/i.exec(words.split(",").at(-1)!) ?? [];
  return (letter?.toUpperCase() as Sex | undefined) ?? sexNamedIn(words);
}

/** The name ends with any column that was chosen, which overrules the title, as the title does the file's name. */
export function livesNamed(name: string, fileName: string): LivesNamed {
  const [words, file] = [inWords(name), inWords(fileName)];
  const isBlend = /blend|unisex|\d ?% ?(fe)?male/i.test(words);
  const isComposite = /composite|aggregate|unismoke/i.test(words);
  const sex = isBlend ? undefined : (sexIn(words) ?? sexIn(file));
  const riskClass =
    classIn(words.split(",").at(-1)!) ?? (isComposite ? undefined : (classIn(words) ?? classIn(file)));
  const kept = words.match(OF_THE_SET) ?? [];
  const family = words
    .split(OF_THE_SET)
    .map((part) =>
      [...(riskClass ? [NONSMOKER, SMOKER, TIER] : []), ...(sex ? [SEX] : [])].reduce(
        (rest, pattern) => rest.replace(pattern, ""),
        part,
      ),
    )
    .flatMap((part, index) => [part, kept[index] ?? ""])
    .join("")
    .replace(/\s[\s,–-]*\s|\s[\s,–-]*,|,[\s,–-]*\s/g, " ")
    .replace(/\s+/g, " ")
    .replace(/^[\s,–-]+|[\s,–-]+$/g, "");
  return { ...(sex && { sex }), ...(riskClass && { riskClass }), family: family || "Tables" };
}
