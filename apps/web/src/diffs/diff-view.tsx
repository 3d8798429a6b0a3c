import { Button, Divider, Group, List, NativeSelect, Stack, Text, Title } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { NO_VALUE } from "@/figures/format";
import { sectionName } from "@/figures/vocabulary";
import type { DiffFragment } from "@/generated/graphql";
import { useUrlState } from "@/layout/use-url-state";
import { cellAtAddress, grouped } from "@/rates/grid";
import { type Column, DataTable } from "@/tables/data-table";
import type { GridChange } from "./fragments";
import { GridDiff } from "./grid-diff";
import { TableDiffView } from "./table-diff";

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
  /** Tells the diffs of one page apart in its address. */
  readonly name: string;
  readonly diff: DiffFragment;
  /** The address of the rate or setting to open at. */
  readonly pointedAt?: string;
  readonly discuss?: (address: string) => ReactNode;
  /** Whether a table's cells wait to be asked for. */
  readonly folded?: boolean;
}

/** The rates of each section of a diff, and the rules as they are written. */
export function DiffView({ diff, ...view }: DiffViewProps): ReactNode {
  if (diff.table) return <TableDiffView table={diff.table} {...view} />;
  const changed = diff.grids.filter(({ changedCells }) => changedCells > 0);
  return (
    <>
      {grouped(changed, ({ section }) => section).map(([section, grids]) => (
        <SectionDiff key={section} section={section} grids={grids} {...view} />
      ))}
      {diff.settings.length > 0 && <Settings diff={diff} {...view} />}
    </>
  );
}

/** A link to a rate brings it into view. */
const reveal = (element: HTMLElement | null): void => element?.scrollIntoView();

function SectionDiff({
  name,
  section,
  grids,
  pointedAt = "",
  discuss,
}: Omit<DiffViewProps, "diff"> & { section: string; grids: [GridChange, ...GridChange[]] }): ReactNode {
  const segments = grouped(grids, ({ segment }) => segment);
  const pointed = grids.find((grid) => cellAtAddress(grid, pointedAt))?.segment;
  const [chosen, choose] = useUrlState(`${name}.${section}`, pointed);
  const [segment, shown] = segments.find(([label]) => label === chosen) ?? segments[0]!;
  return (
    <Stack gap="sm" role="group" aria-label={sectionName(section)}>
      <Divider />
      <Group gap="sm" style={{ rowGap: 4 }}>
        <Title order={3}>{sectionName(section)}</Title>
        {segments.length > 1 ? (
          <>
            <NativeSelect
              size="xs"
              maw="100%"
              aria-label={`${sectionName(section)}: segment to show`}
              data={segments.map(([label]) => label)}
              value={segment}
              onChange={({ target }) => choose(target.value)}
            />
            <Text size="xs" c="dimmed">
              One of {segments.length} segments that change
            </Text>
          </>
        ) : (
          <Text size="sm" c="dimmed">
            {segment}
          </Text>
        )}
      </Group>
      {shown.map((grid) => {
        const cell = cellAtAddress(grid, pointedAt);
        return (
          <div key={`${grid.address} ${grid.after.length}`} ref={cell && reveal}>
            <GridDiff grid={grid} pointedAt={cell} discuss={discuss} />
          </div>
        );
      })}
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
