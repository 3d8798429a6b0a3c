import { folded } from "../cells/row.js";

/** Whose status, or what about it, when it is not the policy's own. */
const OTHER_STATUS =
  /smok|smk|tobac|marit|reins|tax|agent|agt|underw|^uw|claim|clm|employ|resid|health|medic|qual|pref|risk|date|dt$|year|yr$|reason|rsn|prev|prior|orig|rider|loan/;
const STATUS =
  /status|stato$|statut$|estado|(^|pol|policy|cov|cvg|contract|cntr|prem|rec)(stat|sts)(cd|code|ind|desc)?$|(policy|pol|contract)state$/;
const FLAG = /^(is)?(inforce|active)(flag|flg|ind|indicator|yn)?$|^if(flag|flg|ind)$/;
const ENDED_FLAG =
  /^(is|has)?(lapsed?|surrender(ed)?|deceased|dead|death|died|terminated|cancell?ed|matured|expired|inactive)(flag|flg|ind|indicator|yn)?$/;
const YES = /^(y|yes|true|t|1|x)$/;
const FLAG_VALUE = /^(y|n|yes|no|true|false|t|f|0|1|)$/;

/** Words that say that a policy has ended, under whatever heading they stand. */
const ENDED_WORD =
  /^(lapsed|surrendered|deceased|dead|died|terminated|cancell?ed|matured|expired|deathclaim|nottaken|notinforce)/;
const ENDED_STATUS =
  /^(laps|surr|death|terminat|cancel|matur|expir|inactive|void|rescind|declin|closed|convert|storn|gekundigt)|^(la|lp|l|su|sr|dc|dth|d|t|tm|term|ma|ex|x|nt|nto|cn|cx|n|no|false|0)$/;
const PAYING =
  /^(a|act|active|aktiv|if|inf|inforce|live|current|pp|paying|(inforce|active)?prem(ium)?pay(ing)?|y|yes|true)$/;
const NOT_PAYING =
  /^(inforce|active)?(wp|wop|waived|waiver(ofpremiums?)?|premiums?waived|premiumwaiver|pu|rpu|(reduced|fully)?paidup)$/;

const saysEnded = (value: string): boolean => ENDED_WORD.test(folded(value));
export const isEnded = (status: string): boolean => saysEnded(status) || ENDED_STATUS.test(folded(status));
export const isNotPaying = (status: string): boolean => NOT_PAYING.test(folded(status));
export const isInForce = (status: string): boolean => PAYING.test(folded(status)) || isNotPaying(status);

/** Whether a yes under this heading says that a policy has ended, as under `lapsed` or `DEATH_IND`. */
export const isEndedFlag = (heading: string): boolean => ENDED_FLAG.test(folded(heading));
export const endsPolicy = (heading: string, value: string): boolean =>
  saysEnded(value) || (isEndedFlag(heading) && YES.test(folded(value)));

/** Whether a column may say which policies are in force, by its heading or by its first values. */
export function mayHoldStatuses(heading: string, values: readonly string[]): boolean {
  const word = folded(heading);
  if (FLAG.test(word)) return values.every((value) => FLAG_VALUE.test(folded(value)));
  return !OTHER_STATUS.test(word) && (STATUS.test(word) || values.some(saysEnded));
}
