import { Alert, Stack, Tabs, Textarea } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { Component, type ReactNode, useEffect, useRef, useState } from "react";
import { parseDocument, stringify } from "yaml";
import { problemsUnder } from "@/forms/paths";
import { OtherProblems, useProblems } from "@/forms/problems";
import { useUrlState } from "@/layout/use-url-state";
import type { Editable } from "./editable";

export interface DocumentTab {
  readonly value: string;
  readonly label: string;
  /** The keys of the document that it edits. */
  readonly keys: readonly string[];
  /** All that it shows is written in another document. */
  readonly inherited?: boolean;
  readonly content: ReactNode;
}

/** The forms of one document, and its YAML. A tab that holds a problem says so. `otherKeys` have fields outside the tabs. */
export function DocumentTabs<Document extends object>({
  tabs,
  otherKeys = [],
  ...document
}: Editable<Document> & { tabs: readonly DocumentTab[]; otherKeys?: readonly string[] }): ReactNode {
  const [chosen, choose] = useUrlState("section");
  const problems = useProblems();
  const open = chosen === "yaml" ? chosen : (tabs.find(({ value }) => value === chosen) ?? tabs[0])?.value;
  return (
    <Tabs value={open} onChange={choose}>
      <Tabs.List aria-label="Sections" mb="sm">
        {tabs.map(({ value, label, keys, inherited }) => (
          <Tabs.Tab
            key={value}
            value={value}
            px={7}
            fs={inherited ? "italic" : undefined}
            c={inherited ? "dimmed" : undefined}
            title={inherited ? "Inherited" : undefined}
            rightSection={keys.some((key) => problemsUnder(problems, key).length > 0) && <ProblemMark />}
          >
            {label}
          </Tabs.Tab>
        ))}
        <Tabs.Tab value="yaml" px={7}>
          YAML
        </Tabs.Tab>
      </Tabs.List>
      {tabs.map(({ value, content }) => (
        <Tabs.Panel key={value} value={value}>
          <Stack gap="md">
            <UnlessMisshapen>{content}</UnlessMisshapen>
            <OtherProblems fields={[...otherKeys, ...tabs.flatMap(({ keys }) => keys)]} />
          </Stack>
        </Tabs.Panel>
      ))}
      <Tabs.Panel value="yaml">
        <YamlField {...document} />
        <OtherProblems />
      </Tabs.Panel>
    </Tabs>
  );
}

export function ProblemMark(): ReactNode {
  return (
    <IconAlertTriangle size={14} color="var(--mantine-color-error)" role="img" aria-label="has problems" />
  );
}

function YamlField<Document extends object>({ value, onChange }: Editable<Document>): ReactNode {
  const [text, setText] = useState(() => stringify(value, { aliasDuplicateObjects: false }));
  const [mistake, setMistake] = useState("");
  const input = useRef<HTMLTextAreaElement>(null);
  // Otherwise the form would save the last text that could be read, which is not what is on show.
  useEffect(() => input.current?.setCustomValidity(mistake), [mistake]);

  function read(typed: string): string {
    const parsed = parseDocument(typed, { merge: true });
    if (parsed.errors[0]) return `${parsed.errors[0].message.split(":\n")[0]}.`;
    try {
      // Through JSON, as it will travel: this refuses an alias that holds itself.
      const document: unknown = JSON.parse(JSON.stringify(parsed.toJS()));
      if (typeof document !== "object" || !document || Array.isArray(document))
        return "Write a mapping of keys to values.";
      onChange(document as Document);
      return "";
    } catch {
      return "This YAML's aliases cannot be followed. Write the values out.";
    }
  }

  return (
    <Textarea
      ref={input}
      label="The whole document"
      description="Rates are fractions here: 0.04, not 4. The forms follow what you write."
      rows={24}
      resize="vertical"
      spellCheck={false}
      wrap="off"
      mb="xs"
      styles={{ input: { fontFamily: "var(--mantine-font-family-monospace)", fontSize: 12 } }}
      error={mistake && `${mistake} The draft keeps the last text that could be read.`}
      value={text}
      onChange={({ target }) => {
        setText(target.value);
        setMistake(read(target.value));
      }}
    />
  );
}

/** YAML can put a word where the forms expect a list. That must not take the page, and the way back, with it. */
class UnlessMisshapen extends Component<{ children: ReactNode }, { misshapen: boolean }> {
  override state = { misshapen: false };

  static getDerivedStateFromError(): { misshapen: boolean } {
    return { misshapen: true };
  }

  override render(): ReactNode {
    if (!this.state.misshapen) return this.props.children;
    return (
      <Alert color="yellow">
        The forms cannot show this section as it is written. Fix it on the YAML tab.
      </Alert>
    );
  }
}
