import { InputError } from "@basisbook/calc";
import { rateCardReport } from "@basisbook/formats";
import { rateCardInForce } from "@basisbook/governance";
import type { Request } from "express";
import type { GraphQLScalarType } from "graphql";
import { pathText, queryText, refuseOtherParameters, reportRoutes } from "../report-routes.js";
import { DateScalar, DateTimeScalar } from "../scalars.js";
import { withoutNulls } from "./without-nulls.js";

/** Text that is no number is passed on as it is, for the rate card to refuse by name. */
const numberOf = (text: string): number | string => (/^-?\d*\.?\d+$/.test(text) ? Number(text) : text);

const PARAMETERS = [
  ...["asOf", "knownAt", "issueYear", "sumAssured", "issueAges", "termYears", "sexes", "riskClasses"],
  ...["mortality", "interest", "lapse", "lapseShift", "marketFileId", "attributes"],
];

/** `channel:direct,band:2`. */
function attributesOf(pairs: readonly string[] | undefined): object | undefined {
  return (
    pairs &&
    Object.fromEntries(
      pairs.map((pair) => {
        const [, name, value] = /^([^:]+):(.*)$/.exec(pair) ?? [];
        if (name === undefined) throw InputError.at("attributes", "Write NAME:VALUE, as in channel:direct.");
        return [name, value];
      }),
    )
  );
}

/** The query parameters are the fields of `RateCardInput` and of its shock, with lists split at commas. */
function inputOf(request: Request): object {
  const one = (name: string): unknown => {
    const text = queryText(request, name);
    return text && numberOf(text);
  };
  const list = (name: string): string[] | undefined => queryText(request, name)?.split(",");
  return withoutNulls({
    issueYear: one("issueYear"),
    sumAssured: one("sumAssured"),
    issueAges: list("issueAges")?.map(numberOf),
    termYears: list("termYears")?.map(numberOf),
    sexes: list("sexes"),
    riskClasses: list("riskClasses"),
    attributes: attributesOf(list("attributes")),
    shock: {
      mortality: one("mortality"),
      interest: one("interest"),
      lapse: one("lapse"),
      lapseShift: one("lapseShift"),
    },
    marketFileId: queryText(request, "marketFileId"),
  });
}

function clock<Value>(
  request: Request,
  name: string,
  scalar: GraphQLScalarType<Value, string>,
): Value | undefined {
  const text = queryText(request, name);
  try {
    return text === undefined ? undefined : scalar.parseValue(text);
  } catch (error) {
    throw InputError.at(name, (error as Error).message);
  }
}

export const RATE_CARD_ROUTES = reportRoutes(
  "/exports/rate-cards/:code",
  async ({ installation, actor }, request) => {
    refuseOtherParameters(request, PARAMETERS);
    const clocks = {
      asOf: clock(request, "asOf", DateScalar),
      knownAt: clock(request, "knownAt", DateTimeScalar),
    };
    const card = await rateCardInForce(
      installation,
      actor,
      pathText(request, "code"),
      inputOf(request),
      clocks,
    );
    return { name: `Rate card ${card.product} ${card.asOf}`, report: rateCardReport(card) };
  },
);
