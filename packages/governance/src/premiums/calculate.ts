import type { Model } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { sha256 } from "@basisbook/ledger";
import type { Snapshot } from "@basisbook/review";
import { offload } from "../offload.js";
import { loadModel } from "../versions/load-model.js";
import type { Calculations } from "./calculations.js";

export interface NamedModel {
  readonly model: Model;
  /** Names the model by its content. */
  readonly modelHash: string;
}

export async function namedModel(db: Transaction, snapshots: readonly Snapshot[]): Promise<NamedModel> {
  const modelHash = sha256(JSON.stringify(snapshots.map(({ key, resolvedHash }) => [key, resolvedHash])));
  return { modelHash, model: await loadModel(db, snapshots) };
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
