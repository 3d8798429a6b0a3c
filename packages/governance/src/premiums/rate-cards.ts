import {
  alertsIn,
  basisKeyFor,
  InputError,
  type Model,
  type RateCard,
  type RateCardOptions,
} from "@basisbook/calc";
import { type Actor, bytesOf, type Installation } from "@basisbook/ledger";
import type { Version } from "@basisbook/review";
import { downloadFile } from "../uploads/queries.js";
import { offload } from "../offload.js";
import { vocabularyOf } from "../portfolios/vocabulary.js";
import type { Clocks } from "../versions/history.js";
import { calculate } from "./calculate.js";
import type { readUploadedMarket } from "./market-file.js";
import { priceListAt, productOn } from "./price-list.js";

export interface RateCardInForce extends RateCard {
  readonly asOf: string;
  readonly alerts: readonly string[];
  /** The product's and its bases'. */
  readonly versions: readonly Version[];
}

export interface RateCardRequest extends Partial<RateCardOptions> {
  /** An upload of market premiums, which add to any in `market`. */
  readonly marketFileId?: string;
}

const LARGEST_MARKET_FILE = 16 * 2 ** 20;

async function uploadedMarket(
  installation: Installation,
  actor: Actor,
  id: string,
  model: Model,
): ReturnType<typeof readUploadedMarket> {
  const source = await downloadFile(installation, actor, id);
  if (source.size > LARGEST_MARKET_FILE)
    throw InputError.at("marketFileId", "A file of market premiums may have at most 16 MB.");
  return offload("readUploadedMarket", source.name, await bytesOf(source), vocabularyOf(model).riskClasses);
}

export async function rateCardInForce(
  installation: Installation,
  actor: Actor,
  code: string,
  { marketFileId, ...options }: RateCardRequest,
  clocks: Clocks = {},
): Promise<RateCardInForce> {
  const priceList = await priceListAt(installation, actor, clocks);
  const { asOf, versions } = priceList;
  const product = productOn(priceList, code);
  const keys = (["statutory", "gaap", "pricing"] as const).map((purpose) => basisKeyFor(product, purpose));
  const parents = Object.entries(priceList.model.bases).flatMap(([key, { derivedFrom }]) =>
    keys.includes(key) ? derivedFrom : [],
  );
  const issueYear = options.issueYear ?? Number(asOf.slice(0, 4));
  const uploaded =
    marketFileId === undefined
      ? undefined
      : await uploadedMarket(installation, actor, marketFileId, priceList.model);
  const market = [...(options.market ?? []), ...(uploaded?.market ?? [])];
  const card = await calculate(priceList, "rateCard", code, { ...options, issueYear, market });
  const warnings = [...(uploaded?.warnings ?? []), ...card.warnings];
  return {
    ...card,
    warnings,
    alerts: alertsIn(warnings),
    asOf,
    versions: versions.filter(({ kind, key }) =>
      kind === "product" ? key === code : kind === "basis" && [...keys, ...parents].includes(key),
    ),
  };
}
