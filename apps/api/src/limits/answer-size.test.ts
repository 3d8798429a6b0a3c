import { buildSchema, graphql } from "graphql";
import { expect, it } from "vitest";
import { AnswerSize, countAnswers } from "./answer-size.js";

const schema = countAnswers(
  buildSchema(`
    type Query { rows: [Row!]! }
    type Row { version: Version! }
    type Version { rates: Rates! }
    type Rates { values: [[Float!]!]! }`),
);

it("stops building an answer at its limit, and loads once what its rows share", async () => {
  let loads = 0;
  const values = Array(10).fill(Array(100).fill(0.001));
  const version = { rates: async () => (loads++, { values }) };
  const answerSize = new AnswerSize(500_000);
  const { data, errors } = await graphql({
    schema,
    source: "{ rows { version { rates { values } } } }",
    rootValue: { rows: Array.from({ length: 1000 }, () => ({ version })) },
    contextValue: { answerSize },
  });
  expect([answerSize.isTooLarge, loads, errors]).toEqual([true, 1, undefined]);
  expect(JSON.stringify(data).length).toBeLessThan(500_000);
});
