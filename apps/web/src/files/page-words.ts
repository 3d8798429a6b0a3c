import type { Question } from "@basisbook/formats";

const OPTIONS =
  "part|sheet|column|where|unit|ageColumn|ultimateAges|improvementSign|compounding|blanks|expects|decimal|dateOrder|encoding|ageBasis|latestYear|product|columns|codes|inForce|exclude|statuses";
const NAMES_AN_OPTION = new RegExp(
  `\\b[Ss]et (${OPTIONS})\\b|\\b(codes|columns)\\.[a-z]|\\binForce\\b|\\bIn exclude\\b|\\bwith where\\b`,
);

/** Advice that a page has its own way to follow. */
const REWORDED: readonly (readonly [RegExp, string])[] = [
  [/(?<=say what this stands for) in codes\.\w+/g, " when you import it"],
  [/If it stands for (.*), say so in codes\.\w+/g, "Check whether it stands for $1"],
  [/If it is not, set columns\.\w+/g, "If it is not, choose another column for it"],
  [/If that is wrong, set decimal/g, "If that is wrong, choose the decimal mark"],
  [/If that is wrong, set dateOrder/g, "If that is wrong, choose how dates are written"],
  [/If they are not, set compounding/g, "If they are not, choose how they are compounded"],
  [/set ultimateAges to issue-age/g, "say that they are listed at the issue age"],
  [/cite it with selectRows: attained-age/g, "say that a row of select rates is for lives now at that age"],
  [/Fill it in, or set blanks to [^.]*/g, "Fill it in, or say what a blank stands for"],
  [/Set unit to say what the values are/g, "Choose their unit"],
  [/write fill: geometric/g, "have missing ages filled geometrically"],
];

/** A reader's message as a page gives it: without the advice on which option to set in a document. */
export function inPageWords(message: string): string {
  const reworded = REWORDED.reduce((text, [advice, words]) => text.replace(advice, words), message);
  const sentences = reworded.split(/(?<=[.?]) (?=[A-Z])/);
  return sentences.filter((sentence) => !NAMES_AN_OPTION.test(sentence)).join(" ") || message;
}

export const asked = ({ prompt, message }: Pick<Question, "prompt" | "message">): string =>
  prompt ?? inPageWords(message);
