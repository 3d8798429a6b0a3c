import { Button, Divider, Group, List, NativeSelect, Stack, Text, Title } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { counted, NO_VALUE } from "@/figures/format";
import { sectionName } from "@/figures/vocabulary";
import type { DiffFragment } from "@/generated/graphql";
import { cellAtAddress, grouped } from "@/rates/grid";
import { type Column, DataTable } from "@/tables/data-table";
import type { GridChange } from "./fragments";
import { GridDiff } from "./grid-diff";

export function Sentences({ diff }: { diff: DiffFragment }): ReactNode {
  if (diff.sentences.length === 0) {
    return (
      <Text size="sm" c="dimmed">
        No difference.
      </Text>
    );
  }
  return (
    <List size="sm" spacing={3} className="figures" style={{ overflowWrap: "anywhere" }}>
      {diff.sentences.map(({ text }, index) => (
        <List.Item key={index}>{text}</List.Item>
      ))}
    </List>
  );
}

interface DiffViewProps {
  readonly diff: DiffFragment;
  /** The address of the rate or setting to open at. */
  readonly pointedAt?: string;
  readonly discuss?: (address: string) => ReactNode;
}

/** A diff in full: the sentences, the rates of each section, and the rules as they are written. */
export function DiffView({ diff, pointedAt, discuss }: DiffViewProps): ReactNode {
  const changed = diff.grids.filter(({ changedCells }) => changedCells > 0);
  return (
    <>
      <Sentences diff={diff} />
      {grouped(changed, ({ section }) => section).map(([section, grids]) => (
        <SectionDiff key={section} section={section} grids={grids} pointedAt={pointedAt} discuss={discuss} />
      ))}
      {diff.settings.length > 0 && <Settings diff={diff} pointedAt={pointedAt} discuss={discuss} />}
    </>
  );
}

/** A link to a rate brings it into view. */
const reveal = (element: HTMLElement | null): void => element?.scrollIntoView();

function SectionDiff({
  section,
  grids,
  pointedAt = "",
  discuss,
}: Omit<DiffViewProps, "diff"> & { section: string; grids: [GridChange, ...GridChange[]] }): ReactNode {
  const linked = grids.find((grid) => cellAtAddress(grid, pointedAt));
  const [address, setAddress] = useState(linked?.address);
  const grid = grids.find((each) => each.address === address) ?? grids[0];
  return (
    <Stack gap="sm" role="group" aria-label={sectionName(section)} ref={linked && reveal}>
      <Divider />
      <Group gap="sm" style={{ rowGap: 4 }}>
        <Title order={3}>{sectionName(section)}</Title>
        {grids.length > 1 ? (
          <>
            <NativeSelect
              size="xs"
              maw="100%"
              aria-label={`${sectionName(section)}: rates to show`}
              data={grouped(grids, ({ title }) => title).map(([group, ofTitle]) => ({
                group,
                items: ofTitle.map((each) => ({
                  value: each.address,
                  label: `${each.segment}${each.columnAxis ? `, ${each.measure}` : ""}`,
                })),
              }))}
              value={grid.address}
              onChange={({ target }) => setAddress(target.value)}
            />
            <Text size="xs" c="dimmed">
              {grids.indexOf(grid) + 1} of {counted(grids.length, "changed table")}
            </Text>
          </>
        ) : (
          <Text size="sm" c="dimmed">
            {grid.segment}
          </Text>
        )}
      </Group>
      <GridDiff
        key={`${grid.address} ${grid.after.length}`}
        grid={grid}
        pointedAt={cellAtAddress(grid, pointedAt)}
        discuss={discuss}
      />
    </Stack>
  );
}

function Settings({ diff: { settings }, pointedAt, discuss }: DiffViewProps): ReactNode {
  const [address, setAddress] = useState(pointedAt);
  const chosen = settings.find((setting) => setting.address === address);
  const columns: Column<(typeof settings)[number]>[] = [
    { heading: "Setting", value: ({ label }) => label },
    {
      heading: "Before",
      value: ({ before }) => before,
      render: ({ before }) => (before === null ? NO_VALUE : <del>{before}</del>),
    },
    {
      heading: "After",
      value: ({ after }) => after,
      render: ({ after }) => (after === null ? "Removed" : <ins>{after}</ins>),
    },
  ];
  if (discuss) {
    columns.push({
      heading: "Discuss",
      render: (setting) => (
        <Button
          variant="subtle"
          size="compact-xs"
          aria-label={`Discuss: ${setting.label}`}
          onClick={() => setAddress(setting.address)}
        >
          Discuss
        </Button>
      ),
    });
  }
  return (
    <Stack gap="sm" ref={chosen && address === pointedAt ? reveal : undefined}>
      <Divider />
      <Title order={3}>The rules as written</Title>
      <DataTable name="Changed settings" rows={settings} columns={columns} sortable={false} />
      {chosen && discuss && (
        <>
          <Text size="sm" role="status">
            {chosen.label}
          </Text>
          {discuss(chosen.address)}
        </>
      )}
    </Stack>
  );
}
