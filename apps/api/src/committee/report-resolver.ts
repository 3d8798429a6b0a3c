import { type CommitteeReport, committeeReport } from "@basisbook/governance";
import { Arg, Ctx, Query, Resolver } from "type-graphql";
import type { Context } from "../context.js";
import { DateScalar } from "../scalars.js";
import { CommitteeReportType } from "./report-types.js";

@Resolver()
export class CommitteeReportResolver {
  @Query(() => CommitteeReportType, { description: "The committee's report for a period. Not for readers." })
  committeeReport(
    @Ctx() { installation, actor }: Context,
    @Arg("from", () => DateScalar, { description: "The first day, in UTC." }) from: string,
    @Arg("to", () => DateScalar, { description: "The last day." }) to: string,
  ): Promise<CommitteeReport> {
    return committeeReport(installation, actor, { from, to });
  }
}
