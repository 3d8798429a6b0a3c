import { bytesSource, readTable } from "@basisbook/formats";
import { contentHash } from "@basisbook/ledger";
import { diffOfTables } from "@basisbook/review";
import { expect, it } from "vitest";
import { diffSnapshots } from "./diff-snapshots.js";

const tableOf = (rows: string) => readTable(bytesSource("t.csv", Buffer.from(`plan,year,rate,cap\n${rows}`)));

it.each(["a,1,0.11,\na,2,0.2,5\nb,1,0.3,6\n", "a,1,0.1000,\na,2,0.2,5\n"])(
  "gives the diff of two whole tables, though it sends less of them to its thread",
  async (rows) => {
    const tables = [await tableOf("a,1,0.10,\na,2,0.2,5\n"), await tableOf(rows)] as const;
    const [before, after] = tables.map(
      (table) => ({ kind: "table", resolvedHash: contentHash(table) }) as any,
    );
    const archive: any = {
      load: async (hash: string) => tables.find((table) => contentHash(table) === hash),
    };
    const plain = diffOfTables(...tables);
    expect(plain.sentences).not.toEqual([]);
    expect(await diffSnapshots(archive, before, after)).toMatchObject(plain);
  },
);
