import { useQuery } from "@apollo/client/react";
import { Stack, Text, TextInput } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { type KeyboardEvent, type ReactNode, useEffect, useId, useState } from "react";
import { failureOf } from "@/api/failure";
import { counted, sentenceCase } from "@/figures/format";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import classes from "./search.module.css";

const SEARCH = graphql(`
  query Search($text: String!, $first: Int!) {
    search(text: $text, first: $first) {
      kind
      title
      path
      snippet {
        text
        matched
      }
    }
  }
`);

const PAUSE_MS = 150;
const OF_EACH_KIND = 6;
const STEPS: Readonly<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };

/** A combobox: the focus stays in the field, and the arrows move through the results. */
export function SearchBox({ papers, onChosen }: { papers: boolean; onChosen: () => void }): ReactNode {
  const id = useId();
  const router = useRouter();
  const [typed, setTyped] = useState("");
  const [active, setActive] = useState(0);
  const [entered, setEntered] = useState(false);
  const [text] = useDebouncedValue(typed.trim(), PAUSE_MS);
  const query = useQuery(SEARCH, { variables: { text, first: OF_EACH_KIND }, skip: !text });
  const results = (text && !query.error && (query.data ?? query.previousData)?.search) || [];
  const busy = text !== typed.trim() || query.loading;
  const chosen = results[active];

  useEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: "nearest" });
  }, [id, active]);
  // Enter waits for the results of all that was typed, and never opens one of an earlier search.
  useEffect(() => {
    if (!entered || busy || !chosen) return;
    router.push(chosen.path);
    onChosen();
  }, [entered, busy, chosen, router, onChosen]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Enter") setEntered(true);
    const step = STEPS[event.key];
    if (!step || results.length === 0) return;
    event.preventDefault();
    setActive((active + step + results.length) % results.length);
  }

  function status(): string {
    if (!typed.trim()) return "Type a word, a key or an id. The arrows choose, and Enter opens.";
    if (busy) return "Searching…";
    if (results.length === 0) return query.error ? "" : "Nothing matches.";
    const isCut = results.some(({ kind }, index) => results[index + OF_EACH_KIND - 1]?.kind === kind);
    return `${counted(results.length, "result")}${isCut ? `, at most ${OF_EACH_KIND} of a kind. Type more to narrow them` : ""}.`;
  }

  return (
    <Stack gap="xs">
      <TextInput
        data-autofocus
        role="combobox"
        aria-label="Search for"
        aria-autocomplete="list"
        aria-expanded={results.length > 0}
        aria-controls={id}
        aria-activedescendant={chosen && `${id}-${active}`}
        autoComplete="off"
        spellCheck={false}
        maxLength={200}
        placeholder={
          papers ? "Proposals, comments, bases, tables, products, policies" : "Bases, tables, products"
        }
        value={typed}
        onKeyDown={onKeyDown}
        onChange={({ target }) => {
          setTyped(target.value);
          setActive(0);
          setEntered(false);
        }}
      />
      <Text role="status" size="xs" c="dimmed">
        {status()}
      </Text>
      {query.error && <FailureAlert failure={failureOf(query.error)} />}
      <div
        id={id}
        role="listbox"
        aria-label="Results"
        aria-busy={busy}
        hidden={results.length === 0}
        className={classes.results}
      >
        {results.map(({ kind, title, path, snippet }, index) => (
          <Link
            key={index}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === active}
            tabIndex={-1}
            href={path}
            prefetch={false}
            className={classes.result}
            onNavigate={onChosen}
          >
            <Text span size="xs" c="dimmed">
              {sentenceCase(kind)}{" "}
            </Text>
            <Text span size="sm" fw={600}>
              {title}{" "}
            </Text>
            <Text span size="xs" className={classes.snippet}>
              {snippet.map((part, at) => (part.matched ? <mark key={at}>{part.text}</mark> : part.text))}
            </Text>
          </Link>
        ))}
      </div>
    </Stack>
  );
}
