import { writtenAt } from "@basisbook/calc";
import { type Check, error } from "./check.js";

export const curvesExist: Check = {
  name: "curves-exist",
  title: "Every curve that a basis names exists",
  find: ({ after }) =>
    Object.entries(after.bases).flatMap(([key, basis]) => {
      const { curve, spot } = basis.currentInterest ?? {};
      if (curve === undefined || spot) return [];
      return error(
        writtenAt(key, basis, "currentInterest.curve"),
        `There is no curve "${curve}". Load it first, or name another.`,
      );
    }),
};
