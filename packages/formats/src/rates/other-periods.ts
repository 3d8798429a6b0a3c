const EVERY = "(?:monthly|quarterly|weekly|daily|semi-?annual|half-yearly)";
const PERIOD = "(?:month|quarter|week|half-year)";
const RATES = "(?:lapse|surrender|withdrawal|mortality|death|incidence|decrement|probabilit|rate|q)";
/** "Monthly premiums" and "paid quarterly" describe the policies or the report, not the rates. */
const OTHER_SUBJECT = "(?:prem|pa[iy]|mode|bill|benefit|income|updat|review|publish|report)";

const PART_YEAR = [
  `\\b(${EVERY}|(one|1|three|3|six|6)[- ]month) (?!${OTHER_SUBJECT})([\\w-]+ )?${RATES}\\w*\\b(?! (report|study|review|update|monitor))`,
  `\\b(rates?|qx?|lapses?|mortality|probabilit\\w+)(\\W+(?!${OTHER_SUBJECT})\\w+){0,4}\\W+((per|a|each|within (a|one)) ${PERIOD}\\b|on an? ${EVERY} basis|(${EVERY}|mth)\\W*$)`,
  `^\\W*((rate|time) )?(basis|frequency|period|step|unit)\\W+(${EVERY}|per ${PERIOD})\\W*$`,
  "\\bquarter death rates\\b|\\bmonatliche? (sterb|storno)|\\b(taux|quotients)( \\S+){0,2} mensuels\\b",
].map((pattern) => new RegExp(pattern, "i"));

const SEVERAL_YEARS =
  /\b(five|5|ten|10)[- ]year (death )?probabilit|^(5|10) ?q ?x$|\bcumulative (lapse|surrender|mortality|death|incidence|rate|probabilit)/i;

/** What rates are for, if a clause says that it is not one year. */
export function otherPeriodIn(clause: string): string | undefined {
  if (PART_YEAR.some((words) => words.test(clause))) return "monthly rates, or others for less than a year";
  return SEVERAL_YEARS.test(clause) ? "rates over several years" : undefined;
}
