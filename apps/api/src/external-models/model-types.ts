import { documentOf, keysOf, listVersions } from "@basisbook/governance";
import type { Subject, Version } from "@basisbook/review";
import { Arg, Ctx, Field, ObjectType, Query, Resolver, Root } from "type-graphql";
import type { Context } from "../context.js";
import { ExternalModelDocumentScalar } from "../scalars.js";
import { withVersions } from "../versions/subject-resolvers.js";
import { VersionType } from "../versions/version-types.js";

@ObjectType("ExternalModelVersion", {
  implements: VersionType,
  description: "An approved state of an external model.",
})
class ExternalModelVersionType extends VersionType {
  @Field(() => ExternalModelDocumentScalar, { description: "The model, as it was approved." })
  document(@Root() version: Version, @Ctx() { installation }: Context): Promise<object> {
    return documentOf(installation, version);
  }
}

@ObjectType("ExternalModel", {
  description: "A model that runs outside Basisbook on governed inputs, and its history.",
})
export class ExternalModelType extends withVersions(ExternalModelVersionType) {
  @Field(() => String, { description: "The name that `runner`, `pull` and `reconcile` are given." })
  key!: string;
}

@Resolver()
export class ExternalModelQueries {
  @Query(() => [ExternalModelType], { description: "Every external model with an approved version, by key." })
  async externalModels(@Ctx() { installation, actor }: Context): Promise<Subject[]> {
    return keysOf(await listVersions(installation, actor), "external-model").map((key) => ({
      kind: "external-model",
      key,
    }));
  }

  @Query(() => ExternalModelType, { nullable: true, description: "Null until it has an approved version." })
  async externalModel(
    @Ctx() context: Context,
    @Arg("key", () => String, { description: "Its key." }) key: string,
  ): Promise<Subject | undefined> {
    return (await this.externalModels(context)).find((subject) => subject.key === key);
  }
}
