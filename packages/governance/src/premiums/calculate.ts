import type { Model } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { sha256 } from "../content-hash.js";
import { offload } from "../jobs/offload.js";
import { type Edition, loadModel } from "../versions/version.js";
import type { Calculations } from "./calculations.js";

export interface NamedModel {
  readonly model: Model;
  /** Names the model by its content. */
  readonly modelHash: string;
}

export async function namedModel(db: Transaction, editions: readonly Edition[]): Promise<NamedModel> {
  const modelHash = sha256(JSON.stringify(editions.map(({ key, resolvedHash }) => [key, resolvedHash])));
  return { modelHash, model: await loadModel(db, editions) };
}

type AfterModel<Call> = Call extends (model: Model, ...rest: infer Rest) => unknown ? Rest : never;

/** Runs a calculation on another thread. A model is megabytes of rates, so each thread is sent it once. */
export async function calculate<Name extends keyof Calculations>(
  { model, modelHash }: NamedModel,
  name: Name,
  ...args: AfterModel<Calculations[Name]>
): Promise<ReturnType<Calculations[Name]>> {
  const result =
    (await offload("calculateOnModel", name, modelHash, args)) ??
    (await offload("calculateOnModel", name, modelHash, args, model));
  return result as ReturnType<Calculations[Name]>;
}
