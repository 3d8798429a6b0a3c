import { useApolloClient, useQuery } from "@apollo/client/react";
import { Button, Group, Menu, Select, Stack, Tabs, Text } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { type Failure, failureOf } from "@/api/failure";
import { EVERY_KIND, linkedSubject, type Subject, SUBJECT_KINDS, subjectName } from "@/versions/subject";
import { ConfirmButton } from "@/forms/confirm-button";
import { NumberField, TextField } from "@/forms/fields";
import { problemsUnder } from "@/forms/paths";
import { FailureAlert, OtherProblems, ProblemScope, useProblems } from "@/forms/problems";
import { graphql } from "@/generated";
import { FieldRow } from "@/layout/field-row";
import { Section } from "@/layout/page";
import { Empty, Loaded } from "@/layout/states";
import { setUrlState, useAddress, useUrlState } from "@/layout/use-url-state";
import { CatalogueContext } from "./catalogue";
import { ProblemMark } from "./documents/document-tabs";
import { type Editable, fieldsOf } from "./documents/editable";
import { type Draft, type DraftChange, KIND_INPUTS, pathOf } from "./draft";
import { KIND_EDITORS } from "./kind-editors";
import { StarterButtons } from "./starter-buttons";
import { type Starter, STARTERS, started, withDraftedBases } from "./starters";
import { startingPoint } from "./starting-point";

const SUBJECTS = graphql(`
  query SubjectsToChange {
    BASIS: bases {
      key
    }
    CURVE: curves {
      key
    }
    EXTERNAL_MODEL: externalModels {
      key
    }
    PRODUCT: products {
      key: code
    }
    TABLE: assumptionTables {
      key
    }
  }
`);

const same = (a: Subject, b: Subject): boolean => a.kind === b.kind && a.key === b.key;

/** The subjects that a draft changes, one to a tab. */
export function ChangeTabs({
  draft,
  change,
}: {
  draft: Draft;
  change: (next: (draft: Draft) => Draft) => void;
}): ReactNode {
  const client = useApolloClient();
  const subjects = useQuery(SUBJECTS);
  const problems = useProblems();
  const [failure, setFailure] = useState<Failure>();
  const [chosen, choose] = useUrlState("change", "0");
  const { changes } = draft;
  const open = Number(chosen) in changes ? Number(chosen) : 0;

  /** An empty key asks for a new one. */
  async function add(subject: Subject, among = changes): Promise<void> {
    const present = among.findIndex((each) => same(each, subject));
    if (present >= 0) return choose(String(present));
    try {
      const added = withDraftedBases(await startingPoint(client, subject, draft.effectiveFrom), among);
      change((current) =>
        current.changes.some((each) => same(each, added))
          ? current
          : { ...current, changes: [...current.changes, { ...added, untouched: true }] },
      );
      choose(String(among.length));
      setFailure(undefined);
    } catch (error) {
      setFailure(failureOf(error));
    }
  }

  function start(starter: Starter, taken: readonly Subject[]): void {
    change((current) => ({ ...current, changes: started(starter, current.changes, taken) }));
    setUrlState({ change: String(changes.length), section: null, view: null });
  }

  // Other pages link here with what to change.
  const search = useAddress();
  const takeLink = useEffectEvent(() => {
    const subject = linkedSubject(search);
    if (!subject) return;
    // What was only looked at on an earlier visit is not part of this proposal, and may be out of date.
    const edited = changes.filter(({ untouched }) => !untouched);
    change((current) => ({ ...current, changes: edited }));
    void add(subject, edited);
    setUrlState(Object.fromEntries(EVERY_KIND.map((kind) => [SUBJECT_KINDS[kind].parameter, null])));
  });
  useEffect(() => takeLink(), []);

  return (
    <Loaded query={subjects} keep>
      {(listed) => {
        const byKind = { ...listed, APPROVAL_POLICY: [{ key: "approval-policy" }] };
        const known = EVERY_KIND.flatMap((kind) => byKind[kind].map(({ key }): Subject => ({ kind, key })));
        const keysOf = (wanted: Subject["kind"]): string[] => [
          ...new Set(
            [...known, ...changes].filter(({ kind, key }) => kind === wanted && key).map(({ key }) => key),
          ),
        ];
        const unchanged = known.filter((subject) => !changes.some((each) => same(each, subject)));
        // There may be hundreds of tables, so they are searched for.
        const tables = unchanged.filter(({ kind }) => kind === "TABLE").map(({ key }) => key);
        const tablePicker = tables.length > 0 && (
          <Select
            size="xs"
            searchable
            limit={50}
            aria-label="Add a table"
            placeholder="Add a table"
            data={tables}
            value={null}
            key={tables.length}
            onChange={(key) => key && void add({ kind: "TABLE", key })}
          />
        );
        const offered: Subject[] = [
          ...unchanged.filter(({ kind }) => kind !== "TABLE"),
          ...EVERY_KIND.filter((kind) => KIND_EDITORS[kind].blank).map((kind) => ({ kind, key: "" })),
        ];
        const menu = (
          <Menu position="bottom-end" withInitialFocusPlaceholder={false}>
            <Menu.Target>
              <Button variant="default" size="xs" rightSection={<IconChevronDown size={14} aria-hidden />}>
                Add a change
              </Button>
            </Menu.Target>
            <Menu.Dropdown mah="60vh" style={{ overflowY: "auto" }}>
              {offered.map((subject) => (
                <Menu.Item key={subjectName(subject)} onClick={() => void add(subject)}>
                  {subjectName(subject)}
                </Menu.Item>
              ))}
              <Menu.Label>Starting points</Menu.Label>
              {STARTERS.map((starter) => (
                <Menu.Item key={starter.label} onClick={() => start(starter, known)}>
                  {starter.label}
                </Menu.Item>
              ))}
            </Menu.Dropdown>
          </Menu>
        );
        return (
          <CatalogueContext
            value={{
              bases: keysOf("BASIS"),
              products: keysOf("PRODUCT"),
              changes,
              date: draft.effectiveFrom,
            }}
          >
            <Section
              title="Changes"
              description="They are approved, and take effect, together or not at all."
              actions={
                <>
                  {tablePicker}
                  {menu}
                </>
              }
            >
              <FailureAlert failure={failure} />
              {changes.length === 0 ? (
                <Empty title="What would you like to change?">
                  You start from the version in force.
                  <Group justify="center" gap="xs" mt="sm">
                    {offered.map((subject) => (
                      <Button
                        key={subjectName(subject)}
                        variant="default"
                        size="xs"
                        onClick={() => void add(subject)}
                      >
                        {subjectName(subject)}
                      </Button>
                    ))}
                  </Group>
                  <StarterButtons onChoose={(starter) => start(starter, known)} />
                </Empty>
              ) : (
                <Tabs variant="pills" value={String(open)} onChange={choose}>
                  <Tabs.List aria-label="Changes" mb="xs" mah="9rem" style={{ overflowY: "auto" }}>
                    {changes.map((each, index) => (
                      <Tabs.Tab
                        key={index}
                        value={String(index)}
                        py={6}
                        px="sm"
                        rightSection={
                          index !== open &&
                          problemsUnder(problems, pathOf(draft, each)).length > 0 && <ProblemMark />
                        }
                      >
                        {subjectName(each)}
                      </Tabs.Tab>
                    ))}
                  </Tabs.List>
                  {changes.map((each, index) => (
                    <Tabs.Panel key={`${index} of ${changes.length}`} value={String(index)}>
                      <ProblemScope path={pathOf(draft, each)}>
                        <ChangeEditor
                          value={each}
                          onChange={(next) =>
                            change((current) => ({
                              ...current,
                              changes: current.changes.with(index, { ...next, untouched: false }),
                            }))
                          }
                          onRemove={() =>
                            change((current) => ({
                              ...current,
                              changes: current.changes.toSpliced(index, 1),
                            }))
                          }
                        />
                      </ProblemScope>
                    </Tabs.Panel>
                  ))}
                </Tabs>
              )}
            </Section>
          </CatalogueContext>
        );
      }}
    </Loaded>
  );
}

function ChangeEditor({
  value,
  onChange,
  onRemove,
}: Editable<DraftChange> & { onRemove: () => void }): ReactNode {
  const { kind, basedOn } = value;
  const field = fieldsOf({ value, onChange });
  const { Editor, key } = KIND_EDITORS[kind];
  const edit = (document: object): void =>
    onChange({ ...value, document, ...(key && "of" in key && { key: key.of(document) }) });
  return (
    <Stack gap="sm">
      <Group justify="space-between" align="flex-start" gap="xs">
        {key && "hint" in key && basedOn === null ? (
          <TextField
            path="key"
            label="Key"
            description={key.hint}
            value={value.key}
            onChange={(typed = "") => onChange({ ...value, key: typed })}
          />
        ) : (
          <Text size="xs" c="dimmed">
            {basedOn === null ? "This will be its first version." : `You are editing version ${basedOn}.`}
          </Text>
        )}
        <ConfirmButton
          variant="subtle"
          color="red"
          size="compact-xs"
          question="Take this change out of the proposal?"
          consequence="Your edits to it will be lost. The approved versions are not affected."
          onConfirm={onRemove}
        >
          Take out
        </ConfirmButton>
      </Group>
      <ProblemScope path="document">
        <Editor value={value.document} onChange={edit} isNew={basedOn === null} subjectKey={value.key} />
      </ProblemScope>
      {KIND_INPUTS[kind].hasStewardship && (
        <details>
          <Text component="summary" size="xs" c="dimmed" display="list-item" mb={6}>
            Owner, source and review interval, for the register
          </Text>
          <FieldRow width="14rem">
            <TextField {...field("owner")} label="Owner" placeholder={basedOn ? "Unchanged" : "You"} />
            <TextField {...field("source")} label="Source" placeholder={basedOn ? "Unchanged" : ""} />
            <NumberField
              {...field("reviewEveryMonths")}
              label="Review every"
              suffix="months"
              placeholder={basedOn ? "Unchanged" : "12"}
            />
          </FieldRow>
        </details>
      )}
      <OtherProblems fields={["document", "key", "owner", "source", "reviewEveryMonths"]} />
    </Stack>
  );
}
