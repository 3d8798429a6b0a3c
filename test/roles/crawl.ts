import {
  getNamedType,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLSchema,
  isAbstractType,
  isLeafType,
  isObjectType,
} from "graphql";
import type { ApiClient } from "../support/api-client.js";

type Field = GraphQLField<unknown, unknown>;

interface Place {
  readonly type: GraphQLObjectType;
  /** The query that asks for this selection here. */
  readonly query: (selection: string) => string;
  /** The objects here, in an answer. */
  readonly within: (data: any) => any[];
}

interface Crawl {
  /** Schema coordinates, such as `Valuation.products`. */
  readonly answered: Set<string>;
  readonly refused: Set<string>;
  /** Every answer, errors and all. */
  readonly text: string;
}

interface CrawlOptions {
  /** The arguments of a field that needs any, as they would be written in a query. */
  readonly argumentsOf: (coordinate: string) => string | undefined;
  /** Visits a type again for each field that leads to it, and not only for the first. */
  readonly everyWayIn: boolean;
}

/** Asks for every field of every object that this client can reach from `Query`. */
export async function crawl(schema: GraphQLSchema, client: ApiClient, options: CrawlOptions): Promise<Crawl> {
  const [answered, refused, visited] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const places: Place[] = [
    { type: schema.getQueryType()!, query: (selection) => `{ ${selection} }`, within: (data) => [data] },
  ];
  let text = "";

  for (const { type, query, within } of places) {
    const coordinate = ({ name }: Field) => `${type.name}.${name}`;
    const call = (field: Field) => {
      const given = options.argumentsOf(coordinate(field));
      return given ? `${field.name}(${given})` : field.name;
    };

    function descend(field: Field, data: any) {
      const named = getNamedType(field.type);
      const children = isAbstractType(named) ? schema.getPossibleTypes(named) : [named].filter(isObjectType);
      for (const child of children) {
        const inside = (answer: any) =>
          within(answer)
            .flatMap((parent) => [parent[field.name]].flat(Infinity))
            .filter((value) => value?.__typename === child.name);
        const key = options.everyWayIn ? `${coordinate(field)} ${child.name}` : child.name;
        if (visited.has(key) || inside(data).length === 0) continue;
        visited.add(key);
        places.push({
          type: child,
          query: (selection) => query(`${call(field)} { __typename ... on ${child.name} { ${selection} } }`),
          within: inside,
        });
      }
    }

    /** One refusal can null a whole answer, so a failing selection is halved until its field is found. */
    async function ask(fields: Field[]): Promise<void> {
      const selection = fields.map(
        (field) => call(field) + (isLeafType(getNamedType(field.type)) ? "" : " { __typename }"),
      );
      const { data, errors } = await client.request(query(selection.join(" ")));
      text += JSON.stringify({ data, errors });
      if (!errors) {
        for (const field of fields) {
          answered.add(coordinate(field));
          descend(field, data);
        }
      } else if (fields.length > 1) {
        await ask(fields.slice(0, fields.length >> 1));
        await ask(fields.slice(fields.length >> 1));
      } else if (errors.every(({ extensions }) => extensions.code === "FORBIDDEN")) {
        refused.add(coordinate(fields[0]!));
      } else {
        throw new Error(`${query(selection.join(" "))} failed: ${JSON.stringify(errors)}`);
      }
    }

    await ask(Object.values(type.getFields()));
  }
  return { answered, refused, text };
}
