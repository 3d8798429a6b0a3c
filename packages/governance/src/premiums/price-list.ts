import { type Product, unknownProduct } from "@basisbook/calc";
import { LRUCache } from "lru-cache";
import { type Actor, allow } from "../accounts/actor.js";
import { dateOf } from "../calendar.js";
import type { Installation } from "../installation.js";
import { Refusal } from "../refusal.js";
import { type Clocks, inForceOn, timelineAt } from "../versions/timeline.js";
import type { Kind, Version } from "../versions/version.js";
import { type NamedModel, namedModel } from "./calculate.js";

/** The products and bases in force at one point on both clocks. */
export interface PriceList extends NamedModel {
  readonly asOf: string;
  readonly knownAt?: Date;
  readonly versions: readonly Version[];
}

const MOST_KEPT = 200;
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
  const timeline = await timelineAt(installation, clocks.knownAt);
  const asOf = clocks.asOf ?? dateOf(installation.now());
  if (!kept.has(installation)) kept.set(installation, new LRUCache({ max: MOST_KEPT }));
  const lists = kept.get(installation)!;
  const name = `${asOf} ${timeline.length}`;
  let list = lists.get(name);
  if (!list) {
    const versions = inForceOn(timeline, asOf).filter(({ kind }) => kind !== "approval-policy");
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
