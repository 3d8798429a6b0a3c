export const WARNINGS = "The standing limits of the methods that bear on these figures, and any `alerts`.";

export const ALERTS =
  "Those of `warnings` that are about this policy or its assumptions, and not standing limits. " +
  "It is empty unless something needs a look.";
