import {
  acceptanceRefusal,
  acceptPortfolio,
  findPortfolio,
  importPortfolio,
  lastImportOptions,
  listCurrentPortfolios,
  listPortfolios,
  type Portfolio,
  type Reconciliation,
  reconciliationOf,
  reportedValuation,
  retirementOf,
  type Valuation,
  valuationsOf,
} from "@basisbook/governance";
import { allow } from "@basisbook/ledger";
import {
  Arg,
  Args,
  ArgsType,
  Ctx,
  Field,
  FieldResolver,
  ID,
  Int,
  Mutation,
  Query,
  Resolver,
  Root,
} from "type-graphql";
import type { Context } from "../context.js";
import { connectionOf, type Page, page, PageArgs } from "../paging.js";
import { DateTimeScalar } from "../scalars.js";
import { ValuationType } from "../valuations/valuation-types.js";
import { ApprovedEndingType } from "../versions/version-types.js";
import {
  ImportOptionsType,
  PortfolioInputType,
  PortfolioPapersType,
  PortfolioType,
  ReconciliationType,
} from "./portfolio-types.js";

const PortfolioConnection = connectionOf(PortfolioType, "Portfolio");

@ArgsType()
class PortfolioListArgs extends PageArgs {
  @Field(() => String, { nullable: true, description: "Only imports of this block of business." })
  name?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Only those that are accepted, or are not. Readers must ask for true.",
  })
  accepted?: boolean | null;
}

@Resolver(() => PortfolioType)
export class PortfolioResolver {
  @Query(() => PortfolioType, {
    nullable: true,
    description: "One portfolio. Readers see only those that are accepted.",
  })
  portfolio(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The portfolio." }) id: string,
  ): Promise<Portfolio | null> {
    return findPortfolio(installation, actor, id);
  }

  @Query(() => PortfolioConnection, { description: "Newest import first." })
  portfolios(
    @Ctx() context: Context,
    @Args(() => PortfolioListArgs) args: PortfolioListArgs,
  ): Promise<Page<Portfolio>> {
    const { installation, actor } = context;
    return page(
      context,
      args,
      (window) => listPortfolios(installation, actor, { ...args, ...window }),
      ({ id }) => id,
    );
  }

  @Query(() => [PortfolioType], {
    description: "Those that count in impacts: the newest accepted of each name, by name.",
  })
  currentPortfolios(@Ctx() { installation, actor }: Context): Promise<Portfolio[]> {
    return listCurrentPortfolios(installation, actor);
  }

  @Query(() => ImportOptionsType, {
    nullable: true,
    description: "Those of the last successful import of a name.",
  })
  async lastImportOptions(
    @Ctx() { installation, actor }: Context,
    @Arg("name", () => String, { description: "The block of business." }) name: string,
  ): Promise<ImportOptionsType | undefined> {
    const kept = await lastImportOptions(installation, actor, name);
    return kept && { policies: kept.policies.options, actuals: kept.actuals.options };
  }

  @Mutation(() => PortfolioType, {
    description: "Queues the reading of a policy file. It applies whole or not at all.",
  })
  importPortfolio(
    @Ctx() { installation, actor }: Context,
    @Arg("input", () => PortfolioInputType, { description: "Its name, date and files." })
    input: PortfolioInputType,
  ): Promise<Portfolio> {
    return importPortfolio(installation, actor, input);
  }

  @Mutation(() => PortfolioType, {
    description: "By a reviewer who did not import it, once its import has succeeded.",
  })
  acceptPortfolio(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The portfolio." }) id: string,
    @Arg("comment", () => String, { nullable: true, description: "What was checked." })
    comment?: string | null,
  ): Promise<Portfolio> {
    return acceptPortfolio(installation, actor, { id, comment });
  }

  @FieldResolver(() => Int, {
    nullable: true,
    description: "Rows of its policy file, less those that its import left out. Null until it has been read.",
  })
  policyCount(@Root() { holdings }: Portfolio): number | undefined {
    return holdings?.policyCount;
  }

  @FieldResolver(() => ApprovedEndingType, {
    nullable: true,
    description: "Null unless its name was retired after it was accepted.",
  })
  retirement(
    @Root() portfolio: Portfolio,
    @Ctx() { installation }: Context,
  ): Promise<ApprovedEndingType | undefined> {
    return retirementOf(installation.db, portfolio);
  }

  @FieldResolver(() => DateTimeScalar, { nullable: true, description: "Null until it is accepted." })
  acceptedAt(@Root() { acceptance }: Portfolio): Date | undefined {
    return acceptance?.at;
  }

  @FieldResolver(() => String, {
    nullable: true,
    description: "Why the caller cannot accept it now. Null if they can.",
  })
  acceptanceObjection(@Root() portfolio: Portfolio, @Ctx() { actor }: Context): string | undefined {
    return acceptanceRefusal(actor, portfolio)?.message;
  }

  @FieldResolver(() => PortfolioPapersType, {
    nullable: true,
    description: "Its files and acceptances. Not for readers.",
  })
  papers(@Root() portfolio: Portfolio, @Ctx() { actor }: Context): PortfolioPapersType {
    allow(actor, "read working papers");
    const { holdings, acceptance } = portfolio;
    return {
      ...portfolio,
      notes: holdings?.notes ?? [],
      reading: holdings?.reading,
      acceptedByName: acceptance?.acceptedByName,
      acceptanceComment: acceptance?.comment,
    };
  }

  @FieldResolver(() => ReconciliationType, {
    nullable: true,
    description: "Null until it has been read. Not for readers.",
  })
  reconciliation(
    @Root() portfolio: Portfolio,
    @Ctx() { installation, actor }: Context,
  ): Promise<Reconciliation | null> {
    return reconciliationOf(installation, actor, portfolio);
  }

  @FieldResolver(() => ValuationType, {
    nullable: true,
    description:
      "As reported: on the versions in force on the portfolio's own date, as they were known at `knownAt`. " +
      "Null before it was accepted.",
  })
  valuation(
    @Root() portfolio: Portfolio,
    @Ctx() { installation }: Context,
    @Arg("knownAt", () => DateTimeScalar, { nullable: true, description: "Default: now." })
    knownAt?: Date | null,
  ): Promise<Valuation | null> {
    return reportedValuation(installation, portfolio, knownAt);
  }

  @FieldResolver(() => [ValuationType], {
    description: "Every valuation of it, newest first. Not for readers.",
  })
  valuations(@Root() portfolio: Portfolio, @Ctx() { installation, actor }: Context): Promise<Valuation[]> {
    return valuationsOf(installation, actor, portfolio);
  }
}
