import { type AssumptionTable, InputError, rowCount, type TableCell } from "@basisbook/calc";
import { type Adoption, fileTypeOf } from "@basisbook/formats";
import {
  findTable,
  lastChangesOfTable,
  modelsReading,
  planAdoption,
  saveTableFile,
  tableDiffPage,
} from "@basisbook/governance";
import type { Subject, TableDiff, Version } from "@basisbook/review";
import { Arg, Args, Ctx, FieldResolver, Int, Mutation, Query, Resolver, Root } from "type-graphql";
import { batched, type Context } from "../context.js";
import { subjectsOf } from "../versions/subject-resolvers.js";
import { TableDiffType } from "../diffs/table-diff-types.js";

import { TableRowScalar } from "../table-scalars.js";
import {
  AdoptionType,
  AssumptionTableType,
  FolderFileInputType,
  type TableContent,
  TableContentType,
  TableFileInputType,
  TableVersionType,
  WindowArgs,
} from "./table-types.js";

const MAX_WINDOW_CELLS = 100_000;

function checkWindow({ offset, limit }: WindowArgs, cells: number): void {
  if (offset < 0) throw InputError.at("offset", "Give 0 or more.");
  if (limit < 0 || cells > MAX_WINDOW_CELLS)
    throw InputError.at("limit", "Ask for 0 to 100,000 cells at a time, or download the table.");
}

/** Some rows of values that are held by column. */
function rowsIn<T>(columns: readonly ArrayLike<T>[], window: WindowArgs): T[][] {
  const length = Math.max(0, Math.min(window.limit, (columns[0]?.length ?? 0) - window.offset));
  checkWindow(window, length * columns.length);
  return Array.from({ length }, (_, row) => columns.map((cells) => cells[window.offset + row]!));
}

async function contentOf({ installation, actor }: Context, contentHash: string): Promise<TableContent> {
  return { ...(await findTable(installation, actor, contentHash)), contentHash };
}

@Resolver(() => TableVersionType)
export class AssumptionTableResolver {
  @Query(() => [AssumptionTableType], {
    description: "Every assumption table with an approved version, by key.",
  })
  assumptionTables(@Ctx() context: Context): Promise<Subject[]> {
    return subjectsOf(context, "table");
  }

  @Query(() => AssumptionTableType, { nullable: true, description: "Null until it has an approved version." })
  async assumptionTable(
    @Ctx() context: Context,
    @Arg("key", () => String, { description: "Such as `ul/lapse`." }) key: string,
  ): Promise<Subject | undefined> {
    return (await subjectsOf(context, "table")).find((subject) => subject.key === key);
  }

  @Query(() => AdoptionType, {
    description: "Finds the tables in a model's uploaded files and suggests their keys, storing nothing.",
  })
  adoption(
    @Ctx() { installation, actor }: Context,
    @Arg("modelKey", () => String, { description: "Such as `ul`. Each table's key starts with it." })
    modelKey: string,
    @Arg("files", () => [FolderFileInputType], { description: "The folder." }) files: FolderFileInputType[],
  ): Promise<Adoption> {
    return planAdoption(installation, actor, { modelKey, files });
  }

  @FieldResolver(() => TableContentType, { description: "The table, as it was approved." })
  content(@Root() { resolvedHash }: Version, @Ctx() context: Context): Promise<TableContent> {
    return contentOf(context, resolvedHash);
  }

  @FieldResolver(() => [[Int]], {
    description: "For each cell of `content.rows`, the number of the version that last changed it.",
  })
  async lastChanges(
    @Root() version: Version,
    @Ctx() { installation }: Context,
    @Args(() => WindowArgs) window: WindowArgs,
  ): Promise<number[][]> {
    return rowsIn(await lastChangesOfTable(installation, version), window);
  }
}

@Resolver(() => TableContentType)
export class TableContentResolver {
  @Query(() => TableContentType, {
    description: "A table by its hash. One that is only proposed is not for readers.",
  })
  tableContent(
    @Ctx() context: Context,
    @Arg("contentHash", () => String, { description: "Of a version, or of a proposal's change." })
    contentHash: string,
  ): Promise<TableContent> {
    return contentOf(context, contentHash);
  }

  @Mutation(() => TableContentType, {
    description: "Reads an upload as a table, which a change can then start from by its `contentHash`.",
  })
  async readTableFile(
    @Ctx() context: Context,
    @Arg("input", () => TableFileInputType, { description: "The file, and how to read it." })
    input: TableFileInputType,
  ): Promise<TableContent> {
    return contentOf(context, await saveTableFile(context.installation, context.actor, input));
  }

  @Query(() => TableDiffType, { description: "Any page of the diff of two saved tables." })
  tableDiff(
    @Ctx() { installation, actor }: Context,
    @Arg("before", () => String, { nullable: true, description: "A content hash. With none, all is new." })
    before: string | null | undefined,
    @Arg("after", () => String, { description: "A content hash." }) after: string,
    @Args(() => WindowArgs) window: WindowArgs,
  ): Promise<TableDiff> {
    checkWindow(window, window.limit);
    return tableDiffPage(installation, actor, { before, after, ...window });
  }

  @FieldResolver(() => Int, { description: "Without its headings." })
  rowCount(@Root() table: AssumptionTable): number {
    return rowCount(table);
  }

  @FieldResolver(() => String, {
    description: "The type of file that it came from: `csv`, `tsv`, `fac` or `xlsx`.",
  })
  fileType(@Root() table: AssumptionTable): string {
    return fileTypeOf(table);
  }

  @FieldResolver(() => [TableRowScalar], { description: "A page of rows, each with a cell for each column." })
  rows(@Root() { columns }: AssumptionTable, @Args(() => WindowArgs) window: WindowArgs): TableCell[][] {
    return rowsIn(
      columns.map(({ cells }) => cells),
      window,
    );
  }
}

const readersOf = batched(({ installation }, keys: readonly string[]) => modelsReading(installation, keys));

@Resolver(() => AssumptionTableType)
export class TableUseResolver {
  @FieldResolver(() => [String], { description: "The keys of the external models that read it." })
  readBy(@Root() { key }: Subject, @Ctx() context: Context): Promise<string[]> {
    return readersOf(context, key);
  }
}
