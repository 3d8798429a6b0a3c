import { type Business, LIFE } from "./business.js";
import type { Model } from "./model.js";
import { SIZE } from "./options.js";
import { Site } from "./site.js";
import { approveModel, type Loading, loadPortfolio } from "./workflow.js";

/** A server with approved bases and products, and a portfolio that has been accepted and valued. */
export interface Company {
  readonly site: Site;
  readonly model: Model;
  readonly policies: number;
  readonly loading: Loading;
}

export async function openCompany(business: Business, policies = SIZE): Promise<Company> {
  const site = await Site.open();
  const model = await business.model((name, text) => site.actuary.upload(name, Buffer.from(text)));
  await approveModel(site, model);
  return { site, model, policies, loading: await loadPortfolio(site, business, policies) };
}

let shared: Promise<Company> | undefined;

/** The million life policies that most rows work on. */
export const millionPolicies = (): Promise<Company> => (shared ??= openCompany(LIFE));
