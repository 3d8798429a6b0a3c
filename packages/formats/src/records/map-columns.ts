import { closest } from "@basisbook/calc";
import { isNumber } from "../cells/numbers.js";
import { choicesOf, listed, type Question, quoted } from "../input/question.js";
import { type Cell, folded, indexOfName, isBlank, type Row, textOf } from "../cells/row.js";
import { type Field, FIELDS, type FieldWords, type Layout } from "./fields.js";
import type { PolicyFileOptions } from "./file-options.js";
import { couldHold, inferColumn, isMonthsHeading } from "./infer-columns.js";
import type { Findings } from "./record-reading.js";

/** The index of each field's column. */
export type Mapping = Partial<Record<Field, number>>;

/** A unit that changes nothing. "(000s)" or "(months)" does, and leaves the heading unknown. */
const HARMLESS_UNIT =
  /[([]\s*(in )?(\p{Sc}|usd|eur|gbp|cad|aud|chf|years?|yrs?|anb|alb|m\/f|y\/n)\s*[)\]]/giu;
const wordOf = (heading: Cell): string => folded(textOf(heading).slice(0, 200).replace(HARMLESS_UNIT, ""));
const wordsOf = (field: Field, kind: "names" | "likely"): string[] =>
  (FIELDS[field] as FieldWords)[kind]?.split(" ") ?? [];

/** What can be offered in place of a field that has no column. */
const INSTEAD: Partial<Record<Field, readonly [Field, string]>> = {
  issueAge: ["birthDate", "is a birth date"],
  issueDate: ["monthsInForce", "are months in force"],
};

/** How many cells of a row are headings that this kind of file is known by. */
export function knownHeadings(
  { cells }: Row,
  { fields, unasked = [] }: Layout,
  { columns = {} }: PolicyFileOptions,
): number {
  const known = new Set([
    ...fields
      .filter((field) => !unasked.includes(field))
      .flatMap((field) => [...wordsOf(field, "names"), ...wordsOf(field, "likely")]),
    ...Object.values(columns).flatMap((heading) => (heading ? [wordOf(heading)] : [])),
  ]);
  return new Set(cells.map(wordOf).filter((word) => known.has(word))).size;
}

/** A table of rates may have a policy's age, sex and term, but not its id, nor both its age and its amount. */
export function isPolicyHeader({ cells }: Row): boolean {
  const has = (field: Field): boolean => cells.some((cell) => wordsOf(field, "names").includes(wordOf(cell)));
  return has("id") || (has("sumAssured") && has("issueAge"));
}

/** The row with the most known headings or, if it is a title's, the first full row of words. */
export function findHeader(top: readonly Row[], layout: Layout, options: PolicyFileOptions): Row | undefined {
  const scores = top.map((row) => knownHeadings(row, layout, options));
  const best = Math.max(...scores);
  if (best >= 2) return top[scores.indexOf(best)];
  const filled = top.map(({ cells }) => cells.filter((cell) => !isBlank(cell)).length);
  const first = top[filled.findIndex((count) => count * 2 > Math.max(...filled))];
  return first?.cells.some(isNumber) ? undefined : first;
}

/** Gives each field its column, and adds to `found` the questions and warnings that this leaves. */
export function mapColumns(layout: Layout, options: PolicyFileOptions, found: Findings): Mapping {
  const { headings, warnings } = found;
  const { fields, required, standIns = {}, inferred = [], unasked = [] } = layout;
  const columns = { ...options.columns };
  // Someone who gave a duration as the issue date means it to stand for one.
  if (fields.includes("monthsInForce") && columns.issueDate && isMonthsHeading(columns.issueDate)) {
    columns.monthsInForce ??= columns.issueDate;
    delete columns.issueDate;
  }
  const words = headings.map(wordOf);
  const mapping: Mapping = {};
  const questions = new Map<Field, Question>();
  const unused = (): number[] =>
    headings.flatMap((heading, at) => (heading && !Object.values(mapping).includes(at) ? [at] : []));
  const isOpen = (field: Field): boolean =>
    !(field in mapping) && columns[field] === undefined && !questions.has(field);
  const isUsual = (field: Field): boolean => isOpen(field) && !unasked.includes(field);
  const ask = (field: Field, prompt: string, message: string, among: readonly number[]): void =>
    void questions.set(field, {
      option: "columns",
      key: field,
      prompt,
      message,
      choices: [
        ...choicesOf([...new Set(among.map((at) => headings[at]!))]),
        ...(required.includes(field) ? [] : [{ value: null, label: "None" }]),
      ],
    });
  const choose = (field: Field, candidates: readonly number[]): void => {
    const names = candidates.map((at) => headings[at]!);
    if (candidates.length === 1) mapping[field] = candidates[0];
    else if (new Set(names).size < names.length) {
      const message = `Two columns are headed ${quoted(names[0]!)}. Delete or rename one.`;
      ask(field, message, message, []);
    } else if (names.length) {
      ask(
        field,
        `Which column holds the ${FIELDS[field].label}: ${listed(names)}?`,
        `The ${FIELDS[field].label} may be in column ${listed(names)}. Set columns.${field} to one of them.`,
        candidates,
      );
    }
  };
  const headedBy = (names: readonly string[]): number[] =>
    unused().filter((at) => names.includes(words[at]!));

  for (const field of fields) {
    const wanted = columns[field];
    // Someone who gave birth dates as the issue age, and then as what they are, means the second.
    if (!wanted || standIns[field]?.some((other) => columns[other] === wanted)) continue;
    const heading = headings[indexOfName(headings, wanted)];
    const other = fields.find(
      (earlier) => heading !== undefined && headings[mapping[earlier] ?? -1] === heading,
    );
    if (heading && !other)
      choose(
        field,
        unused().filter((at) => headings[at] === heading),
      );
    else {
      const reason = other
        ? `Column ${heading} holds the ${FIELDS[other].label} already.`
        : `There is no column ${quoted(wanted)}.`;
      const { label } = FIELDS[field];
      ask(
        field,
        `${reason} Which column holds the ${label}?`,
        `${reason} Set columns.${field} to the heading of the ${label}.`,
        unused().filter((at) => couldHold(field, at, found)),
      );
    }
  }
  for (const field of fields.filter(isUsual)) {
    const usual = headedBy(wordsOf(field, "names").slice(0, 1));
    choose(field, usual.length ? usual : headedBy(wordsOf(field, "names")));
  }
  const hasStandIn = (field: Field): boolean => (standIns[field] ?? []).some((other) => other in mapping);
  for (const field of fields.filter((field) => isOpen(field) && !hasStandIn(field))) {
    choose(field, headedBy(wordsOf(field, "likely")));
    if (field in mapping && field !== "id") {
      warnings.push(
        `Read column ${headings[mapping[field]!]} as the ${FIELDS[field].label}. If it is not, set columns.${field}.`,
      );
    }
  }
  for (const field of inferred.filter((field) => fields.includes(field) && isOpen(field))) {
    const isNeedless = field === "monthsInForce" && ("issueDate" in mapping || hasStandIn("issueDate"));
    const at = isNeedless ? undefined : inferColumn(field, unused(), found);
    if (at !== undefined) mapping[field] = at;
  }
  for (const field of fields.filter((field) => field in mapping)) {
    // A stand-in that the user chose comes before a column that was only recognised.
    const isOverruled = !columns[field] && standIns[field]?.some((other) => columns[other]);
    for (const dropped of isOverruled ? [field] : (standIns[field] ?? [])) delete mapping[dropped];
  }

  for (const field of fields.filter(
    (field) => !(field in mapping) && !questions.has(field) && !hasStandIn(field),
  )) {
    const { label } = FIELDS[field];
    const slip = isUsual(field) ? unused().find((at) => isSlipFor(words[at]!, field)) : undefined;
    if (required.includes(field)) {
      const fitting = unused().filter((at) => couldHold(field, at, found));
      const others = fitting.map((at) => headings[at]!);
      const usual = field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
      const fix = others.length ? `, or set columns.${field} to its heading: ${listed(others)}` : "";
      const [standIn, there] = INSTEAD[field] ?? [];
      const instead = standIn && fields.includes(standIn) ? ` If there ${there} instead,` : "";
      ask(
        field,
        `No column was recognised as the ${label}. ${others.length ? "Which holds it?" : "Add one to the file."}${instead && `${instead} choose that column below.`}`,
        `No column holds the ${label}. Head one ${usual}${fix}.${instead && `${instead} set columns.${standIn}.`}`,
        fitting,
      );
    } else if (slip !== undefined) {
      ask(
        field,
        `Is column ${headings[slip]} the ${label}?`,
        `Is column ${headings[slip]} the ${label}? Correct its heading, or set columns.${field} to it or to null.`,
        [slip],
      );
    }
  }

  found.questions.push(...questions.values());
  found.ignored = unused().map((at) => headings[at]!);
  found.columns = fields.map((field) => ({
    field,
    label: FIELDS[field].label,
    required: required.includes(field) && !hasStandIn(field),
    heading: headings[mapping[field] ?? -1] ?? null,
  }));
  return mapping;
}

/** Left out in silence, a misspelt annual_premium would have every policy charged the basis's own premium. */
function isSlipFor(word: string, field: Field): boolean {
  const [usual = ""] = wordsOf(field, "names");
  const isKnown = Object.keys(FIELDS).some((other) => wordsOf(other as Field, "names").includes(word));
  const isNear = word.length > 4 && Math.abs(word.length - usual.length) <= 1 && word[0] === usual[0];
  const strangers = [...word].filter((letter) => !usual.includes(letter)).length;
  return !isKnown && isNear && strangers <= 1 && closest(word, [usual]) !== undefined;
}
