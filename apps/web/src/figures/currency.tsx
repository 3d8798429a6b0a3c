import { Text } from "@mantine/core";
import { createContext, type ReactNode, useContext } from "react";

export const CurrencyContext = createContext<string | null>(null);

/** The installation's ISO 4217 code, or null if it has stated none. */
export const useCurrency = (): string | null => useContext(CurrencyContext);

/** For the middle of a sentence, after "in". */
export function CurrencyName(): ReactNode {
  return useCurrency() ?? "the portfolio's currency";
}

export function AmountsIn(): ReactNode {
  const currency = useCurrency();
  return (
    currency && (
      <Text size="xs" c="dimmed">
        Amounts in {currency}
      </Text>
    )
  );
}

/** The code after a headline amount. */
export function CurrencyMark(): ReactNode {
  const currency = useCurrency();
  return (
    currency && (
      <Text component="span" size="xs" c="dimmed" className="currency-mark">
        {" "}
        {currency}
      </Text>
    )
  );
}
