import { type Product, unknownProduct } from "@basisbook/calc";
import { type Actor, allow, dateOf, type Installation, Refusal } from "@basisbook/ledger";
import { type Kind, KINDS, type Version } from "@basisbook/review";
import { LRUCache } from "lru-cache";
import { type Clocks, historyAt, inForceOn, stampOf } from "../versions/history.js";
import { type NamedModel, namedModel } from "./calculate.js";

/** The products and bases in force at one point on both clocks. */
export interface PriceList extends NamedModel {
  readonly asOf: string;
  readonly knownAt?: Date;
  readonly versions: readonly Version[];
}

const MAX_KEPT = 200;
const kept = new WeakMap<Installation, LRUCache<string, PriceList>>();

/**
 * Never stale, on any process: each call asks PostgreSQL for the newest version, and what is kept is named by
 * the versions that it was made from.
 */
export async function priceListAt(
  installation: Installation,
  actor: Actor,
  clocks: Clocks,
): Promise<PriceList> {
  allow(actor, "read approved figures");
  const history = await historyAt(installation, clocks.knownAt);
  const asOf = clocks.asOf ?? dateOf(installation.now());
  if (!kept.has(installation)) kept.set(installation, new LRUCache({ max: MAX_KEPT }));
  const lists = kept.get(installation)!;
  const name = `${asOf} ${stampOf(history)}`;
  let list = lists.get(name);
  if (!list) {
    const versions = inForceOn(history, asOf).filter(({ kind }) => KINDS[kind].inModel);
    list = { asOf, versions, ...(await namedModel(installation.db, versions)) };
    lists.set(name, list);
  }
  return clocks.knownAt ? { ...list, knownAt: clocks.knownAt } : list;
}

const inForceWords = ({ asOf, knownAt }: PriceList): string =>
  `in force on ${asOf}${knownAt ? `, as known at ${knownAt.toISOString()}` : ""}`;

export function versionIn(priceList: PriceList, kind: Kind, key: string): Version {
  const version = priceList.versions.find((candidate) => candidate.kind === kind && candidate.key === key);
  if (!version) throw new Refusal("NOT_FOUND", `No version of ${kind} ${key} is ${inForceWords(priceList)}.`);
  return version;
}

export function productOn(priceList: PriceList, code: string): Product {
  const { products } = priceList.model;
  const product = products.find((candidate) => candidate.code === code);
  if (product) return product;
  const codes = products.map((known) => known.code);
  throw new Refusal("NOT_FOUND", unknownProduct(code, codes, ` ${inForceWords(priceList)}`));
}
