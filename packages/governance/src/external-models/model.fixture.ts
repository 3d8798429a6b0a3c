import { buffer } from "node:stream/consumers";
import type { ZipFile } from "@basisbook/formats";
import { sha256 } from "@basisbook/ledger";
import { insurer, person } from "../insurer.fixture.js";
import { historyAt, versionsOf } from "../versions/history.js";
import { modelImpactsOf } from "./queries.js";
import { announceRunner, claimRun, finishRun, inputsOfLease } from "./runners.js";

export const runner = person("ul-runner", "runner");
export const [CODE, NEW_CODE] = [sha256("the code"), sha256("new code")];
export const rates = (first: number, second = 0.05) => `year,rate\n1,${first}\n2,${second}\n`;

export async function textsOf(files: AsyncIterable<ZipFile>) {
  const texts: Record<string, string> = {};
  for await (const { path, content } of files)
    texts[path] = (
      await buffer(
        (async function* () {
          yield content as string;
        })(),
      )
    ).toString();
  return texts;
}

/** The reserve is a million times the product of the first rate of each table, so that the order of changes matters. */
export function resultsOf(files: Record<string, string>) {
  const [lapse, coi] = ["lapse.csv", "coi.csv"].map((path) =>
    Number(files[path]!.split("\n")[1]!.split(",")[1]),
  );
  return `measure,segment,value\nreserve,a,${Math.round(6e5 * lapse! * coi!)}\nreserve,b,${Math.round(4e5 * lapse! * coi!)}\n`;
}

/** An insurer in which each test approves a model of its own, with two tables. */
export async function modellingInsurer() {
  const company = await insurer();
  const { installation } = company;
  let made = 0;

  async function newModel(terms: object = {}, moreInputs: object = {}) {
    const key = `ul${++made}`;
    const latest = async (kind: "table" | "external-model", name: string) =>
      versionsOf(await historyAt(installation), { kind, key: name }).length || null;
    const tables = (texts: Record<string, string>) =>
      Promise.all(
        Object.entries(texts).map(async ([name, text]) => ({
          key: `${key}/${name}`,
          basedOn: await latest("table", `${key}/${name}`),
          fileId: await company.upload("table.csv", text),
        })),
      );
    const document = {
      runner: runner.name,
      inputs: { "lapse.csv": { table: `${key}/lapse` }, "coi.csv": { table: `${key}/coi` }, ...moreInputs },
      measures: { reserve: { threshold: 0.01, amount: 1e6 } },
      ...terms,
    };
    const baseline = await company.submit({
      effectiveFrom: "2026-01-01",
      tables: await tables({ lapse: rates(0.1), coi: rates(0.5) }),
      externalModels: [{ key, document: JSON.parse(JSON.stringify(document)) }],
    });
    await company.approve(baseline);

    const announce = (fingerprint = CODE, actor = runner) =>
      announceRunner(installation, actor, { model: key, fingerprint });
    const claim = (fingerprint = CODE, actor = runner) =>
      claimRun(installation, actor, { model: key, fingerprint });
    return {
      ...{ key, document, baseline, tables, announce, claim },
      propose: async (texts: Record<string, string>, more: object = {}) =>
        company.submit({ tables: await tables(texts), ...more }),
      revised: async (changes: object) => ({
        externalModels: [
          { key, basedOn: await latest("external-model", key), document: { ...document, ...changes } },
        ],
      }),
      /** Does every run that is waiting, and returns the files that each was given. */
      async drain(compute: (files: Record<string, string>) => string = resultsOf, fingerprint = CODE) {
        await announce(fingerprint);
        const given = [];
        for (let lease; (lease = await claim(fingerprint));) {
          given.push(await textsOf(await inputsOfLease(installation, runner, lease.id)));
          await finishRun(installation, runner, {
            id: lease.id,
            fingerprint,
            results: compute(given.at(-1)!),
          });
        }
        await company.settle();
        return given;
      },
    };
  }

  return {
    ...company,
    newModel,
    status: async (proposal: { id: string }) => (await company.impact(proposal)).job.status,
    figures: async (proposal: { id: string }) =>
      (await modelImpactsOf(installation, await company.impact(proposal)))[0]!,
    /** The same installation, some seconds on. */
    later: (seconds: number) => ({
      ...installation,
      now: () => new Date(company.now().getTime() + seconds * 1000),
    }),
  };
}
