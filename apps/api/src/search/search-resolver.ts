import { search, type SearchKind, type SearchResult } from "@basisbook/governance";
import {
  Args,
  ArgsType,
  Ctx,
  Field,
  ID,
  Int,
  ObjectType,
  Query,
  registerEnumType,
  Resolver,
} from "type-graphql";
import type { Context } from "../context.js";

const KINDS: Record<SearchKind, { description: string }> = {
  BASIS: { description: "An approved basis, by its key, method or parent." },
  PRODUCT: { description: "An approved product, by its code or kind." },
  TABLE: { description: "An approved table, by its key." },
  CURVE: { description: "An approved curve, by its key." },
  EXTERNAL_MODEL: { description: "An approved external model, by its key." },
  PROPOSAL: { description: "By its number, or its latest title, rationale and keys. A working paper." },
  COMMENT: { description: "In a discussion, or given with a review. A working paper." },
  POLICY: { description: "In a current portfolio, by all or part of its id. A working paper." },
};
const SearchKindEnum = Object.fromEntries(Object.keys(KINDS).map((kind) => [kind, kind]));
registerEnumType(SearchKindEnum, {
  name: "SearchKind",
  description: "What can be found.",
  valuesConfig: KINDS,
});

@ObjectType("SnippetPart", { description: "A run of plain text, never markup." })
class SnippetPartType {
  @Field(() => String, { description: "The text." })
  text!: string;

  @Field(() => Boolean, { description: "Whether it is a word that was searched for." })
  matched!: boolean;
}

@ObjectType("SearchResult", { description: "Something that a search found." })
class SearchResultType {
  @Field(() => SearchKindEnum, { description: "What it is." })
  kind!: SearchKind;

  @Field(() => ID, { description: "Its key, code, number or id." })
  id!: string;

  @Field(() => String, { description: "What to call it." })
  title!: string;

  @Field(() => [SnippetPartType], { description: "A line of it or about it, in parts to be joined." })
  snippet!: SnippetPartType[];

  @Field(() => String, { description: "The path of its page." })
  path!: string;
}

@ArgsType()
class SearchArgs {
  @Field(() => String, {
    description:
      "Words or their beginnings, all of which must match. Only the first 200 characters are read.",
  })
  text!: string;

  @Field(() => [SearchKindEnum], { nullable: true, description: "Only these kinds." })
  kinds?: SearchKind[] | null;

  @Field(() => Int, { nullable: true, description: "How many of each kind, up to 50. Default: 5." })
  first?: number | null;
}

@Resolver()
export class SearchResolver {
  @Query(() => [SearchResultType], {
    description:
      "What matches, by kind and with the best first. Kinds that the caller may not read are left out.",
  })
  search(
    @Ctx() { installation, actor }: Context,
    @Args(() => SearchArgs) args: SearchArgs,
  ): Promise<SearchResult[]> {
    return search(installation, actor, args);
  }
}
