import type { Client } from "./client.js";
import { lifeModel, type Model } from "./model.js";
import { LIFE_MIX } from "./policies.js";
import { Site } from "./site.js";
import { approveModel, type Loading, loadPortfolio } from "./workflow.js";

export const MILLION = 1_000_000;

/** A server with approved bases and products, and a portfolio that has been accepted and valued. */
export interface Company {
  readonly site: Site;
  readonly model: Model;
  readonly loading: Loading;
}

export async function openCompany(
  policies: number,
  modelFor: (client: Client) => Promise<Model> = lifeModel,
  mix = LIFE_MIX,
): Promise<Company> {
  const site = await Site.open();
  const model = await modelFor(site.actuary);
  await approveModel(site, model);
  return { site, model, loading: await loadPortfolio(site, policies, mix) };
}

let shared: Promise<Company> | undefined;

/** The million life policies that most rows work on. */
export const millionPolicies = (): Promise<Company> => (shared ??= openCompany(MILLION));
