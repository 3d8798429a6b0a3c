import { Group, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { useCurrency } from "@/figures/currency";
import { ActionButton } from "@/forms/action-button";
import { ChoiceField } from "@/forms/fields";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import { Section } from "@/layout/page";
import { useViewer } from "@/shell/viewer";

const STATE_CURRENCY = graphql(`
  mutation StateCurrency($code: String) {
    stateCurrency(code: $code)
  }
`);

export function Currency(): ReactNode {
  const stated = useCurrency();
  const [code, setCode] = useState(stated);
  const state = useAction(STATE_CURRENCY, { done: "The currency is saved." });
  const names = new Intl.DisplayNames("en", { type: "currency" });
  return (
    <Section
      title="Currency"
      description="Pages, memos and workbooks name it where they show money, for past figures too. Nothing is converted."
    >
      {useViewer().can("ADMINISTER") ? (
        <Group gap="xs" align="flex-end">
          <ChoiceField
            label="Amounts are in"
            none="Not stated"
            choices={Intl.supportedValuesOf("currency").map((each) => [each, `${each}: ${names.of(each)}`])}
            value={code}
            onChange={(chosen) => setCode(chosen ?? null)}
          />
          <ActionButton
            loading={state.busy}
            objection={code === stated && "Choose another currency first."}
            onClick={() => state.run({ code })}
          >
            Save
          </ActionButton>
        </Group>
      ) : (
        <Text size="sm">{stated ? `Amounts are in ${stated}.` : "No currency is stated."}</Text>
      )}
      {state.failure && <FailureAlert failure={state.failure} />}
    </Section>
  );
}
