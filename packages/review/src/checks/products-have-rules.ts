import { admitsProduct, type Rule } from "@basisbook/calc";
import { bandsOverlap } from "../segments/policy-space.js";
import { type Check, error, warning } from "./check.js";
import { type RequiredRules, requiredRules } from "./required-rules.js";

const rulesOfProduct = ({ product, rules }: RequiredRules): Rule[] =>
  rules.filter(({ when }) => admitsProduct(when, product.code));

export const productsHaveRules: Check = {
  name: "products-have-rules",
  title: "Every product has a rule in each section that it needs",
  find: ({ before, after, issueYear }) => {
    const isClosed = (list: RequiredRules): boolean =>
      !rulesOfProduct(list).some(({ when }) => bandsOverlap(when?.issueYears, [issueYear, issueYear]));
    const closedBefore = requiredRules(before).filter(isClosed);
    return requiredRules(after).flatMap((list) => {
      const {
        path,
        product: { code },
      } = list;
      if (rulesOfProduct(list).length === 0) {
        return error(
          path,
          `No rule matches any policy of ${code}. Add a rule for it, or a last rule with no "when".`,
        );
      }
      if (!isClosed(list) || closedBefore.some((was) => was.path === path && was.product.code === code))
        return [];
      return warning(
        path,
        `No rule matches ${code} issued in ${issueYear}, so new policies cannot be quoted. Unless it is closed to new business, extend the issue years.`,
      );
    });
  },
};
