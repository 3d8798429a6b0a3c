export interface FieldWords {
  readonly label: string;
  /** Headings that mean this field, in lower case and with no punctuation. The first is the usual one. */
  readonly names: string;
  /** Headings that could mean something else too. One is used only for want of a better, and with a warning. */
  readonly likely?: string;
}

export const FIELDS = {
  id: {
    label: "policy id",
    names:
      "policyid policynumber policyno policynum policynr policyref polid polno polnum polnumber pointid modelpointid mpid contractid contractnumber contractno",
    likely: "id policy contract",
  },
  product: {
    label: "product",
    names: "product productcode productid prodcode prod plancode plan planid",
    likely: "productname prodname planname producttype",
  },
  issueDate: {
    label: "issue date",
    names:
      "issuedate dateofissue dateissued issued issuedt issdate policyissuedate policydate entrydate inceptiondate commencementdate policystartdate",
    likely: "effectivedate effdate startdate",
  },
  issueYear: {
    label: "issue year",
    names: "issueyear yearofissue issyear issueyr entryyear effyear cohortyear cohort",
  },
  issueMonth: { label: "issue month", names: "issuemonth issmonth entrymonth effmonth" },
  issueDay: { label: "issue day", names: "issueday issday entryday effday" },
  monthsInForce: { label: "months in force", names: "monthsinforce" },
  issueAge: {
    label: "issue age",
    names: "issueage ageatentry ageatissue entryage issage ageentry ageissue ageatinception",
    likely: "age",
  },
  birthDate: {
    label: "birth date",
    names: "birthdate dateofbirth dob birthdt birthday insureddob insuredbirthdate",
  },
  sex: { label: "sex", names: "sex gender sexcode gendercode" },
  riskClass: {
    label: "risk class",
    names: "riskclass underwritingclass uwclass rateclass",
    likely: "class",
  },
  smoker: {
    label: "smoker status",
    names:
      "smoker smokerstatus smokerstat smokingstatus smoking smokercode smokerind issmoker tobacco tobaccouse",
  },
  sumAssured: {
    label: "sum assured",
    names:
      "sumassured suminsured faceamount faceamt facevalue face sa deathbenefit annualbenefit benefitamount coverageamount coveramount",
    likely: "amount benefit coverage cover",
  },
  annualPremium: {
    label: "annual premium",
    names:
      "annualpremium annualprem annprem annpremium annualisedpremium annualizedpremium annualisedprem annualizedprem yearlypremium premiumpa annualgrosspremium grossannualpremium",
    likely: "premium grosspremium",
  },
  premiumsPerYear: {
    label: "premiums per year",
    names:
      "premiumsperyear premiumfrequency premiumfreq premfreq paymentfrequency paymentfreq payfreq frequency",
    likely: "premiummode paymentmode paymode billingmode mode",
  },
  termYears: { label: "term in years", names: "termyears policyterm policytermyears poltermy polterm term" },
  premiumYears: {
    label: "years of premiums",
    names:
      "premiumyears premiumterm premterm paymentterm premiumpayingterm premiumpaymentterm ppt prempaybly",
  },
  levelYears: { label: "years of level premium", names: "levelyears" },
  premiumMonths: { label: "months of premiums", names: "premiummonths prempayblm" },
  rating: { label: "rating", names: "rating mortalityrating mortalitymultiple mortalitymultiplier" },
  count: {
    label: "count",
    names: "count policycount polcount numberofpolicies noofpolicies numpolicies initpolsif",
  },
  claimDate: {
    label: "claim date",
    names: "claimdate claimstartdate dateofclaim dateofdisability disabilitydate",
  },
  status: { label: "status", names: "status policystatus polstatus" },
  termDate: {
    label: "exit date",
    names: "termdate terminationdate exitdate dateofexit dateoftermination decrementdate",
  },
  date: { label: "date", names: "date cashflowdate transactiondate", likely: "perioddate periodend" },
  premiums: { label: "premiums", names: "premiums premium grosspremiums grosspremium premiumsreceived" },
  benefits: { label: "benefits", names: "benefits benefit benefitspaid", likely: "claims claimspaid" },
  inForce: { label: "amount in force", names: "inforce insuranceinforce amountinforce" },
  acquisitionCosts: {
    label: "acquisition costs",
    names: "acquisitioncosts acquisitioncost deferrablecosts deferrableacquisitioncosts capitalizedcosts",
  },
  carryover: { label: "carryover", names: "carryover carryoverliability carryoverbalance transitionbalance" },
  carryoverDeferredProfit: {
    label: "carryover of deferred profit",
    names: "carryoverdeferredprofit carryoverdpl deferredprofitcarryover",
  },
  balance: {
    label: "balance",
    names: "balance deferredcosts deferredacquisitioncosts dac dacbalance",
    likely: "closingbalance",
  },
} as const satisfies Record<string, FieldWords>;

export type Field = keyof typeof FIELDS;
export const FIELD_NAMES = Object.keys(FIELDS) as [Field, ...Field[]];

/** The fields that one kind of file may have. */
export interface Layout {
  readonly fields: readonly Field[];
  readonly required: readonly Field[];
  /** Fields that are looked for by their signs, where no column has their usual heading. */
  readonly inferred?: readonly Field[];
  /** Fields that are found only by their signs or by the user, and so are never asked about. */
  readonly unasked?: readonly Field[];
  /** Fields that together do for another, and are read only when it has no column. */
  readonly standIns?: Partial<Record<Field, readonly Field[]>>;
}
