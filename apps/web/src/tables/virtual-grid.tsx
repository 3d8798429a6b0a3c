import { useVirtualizer } from "@tanstack/react-virtual";
import {
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useId,
  useRef,
  useState,
} from "react";
import classes from "./tables.module.css";

export interface Position {
  readonly row: number;
  readonly column: number;
}

interface VirtualGridProps {
  readonly name: string;
  /** What the rows are, such as "Issue age". */
  readonly corner: string;
  readonly rows: readonly (string | number)[];
  readonly columns: readonly (string | number)[];
  /** For a heading that is not known until its row is in view. */
  readonly rowLabel?: (row: number) => string;
  readonly headingWidth?: number;
  readonly cell: (at: Position) => ReactNode;
  readonly background?: (at: Position) => string | undefined;
  readonly rowHeight?: number;
  readonly columnWidth?: number;
  readonly maxHeight?: number;
  /** The row and column to open at. */
  readonly firstRow?: number;
  readonly firstColumn?: number;
  readonly firstActive?: Position;
  readonly onSelect?: (at: Position) => void;
  readonly onRowsShown?: (first: number, last: number) => void;
  /** Makes the grid work like a sheet: typing replaces a cell, and a paste fills from it. */
  readonly editing?: {
    readonly text: (at: Position) => string;
    readonly write: (at: Position, text: string) => void;
    /** Whether a cell may hold words as well as numbers. */
    readonly takesText?: boolean;
  };
}

const HEADING_HEIGHT = 28;

const MAX_HEIGHT = 400;
const MOVES: Record<string, readonly [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

/** The cell that a key leads to, within a grid of this size, or nothing for any other key. */
export function movedBy(key: string, from: Position, rows: number, columns: number): Position | undefined {
  const move = MOVES[key];
  const within = (index: number, count: number): number => Math.max(0, Math.min(count - 1, index));
  return move && { row: within(from.row + move[0], rows), column: within(from.column + move[1], columns) };
}

/** A grid of any size, of which only the cells in view are drawn. It is one tab stop; arrows move within it. */
export function VirtualGrid(props: VirtualGridProps): ReactNode {
  const { rows, columns, editing, rowHeight = 26, columnWidth = 84, headingWidth = 84 } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [picked, setActive] = useState(props.firstActive);
  // Rows and columns can be removed from under it.
  const active = picked && picked.row < rows.length && picked.column < columns.length ? picked : undefined;
  const [typed, setTyped] = useState<string>();
  const down = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    paddingStart: HEADING_HEIGHT,
    scrollPaddingStart: HEADING_HEIGHT,
    initialOffset: (props.firstRow ?? 0) * rowHeight,
    overscan: 4,
  });
  const across = useVirtualizer({
    horizontal: true,
    count: columns.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => columnWidth,
    initialOffset: Math.max(0, (props.firstColumn ?? 0) - 2) * columnWidth,
    paddingStart: headingWidth,
    scrollPaddingStart: headingWidth,
    overscan: 2,
  });

  function select(at: Position): void {
    setActive(at);
    down.scrollToIndex(at.row);
    across.scrollToIndex(at.column);
    props.onSelect?.(at);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    const at = active ?? { row: props.firstRow ?? 0, column: 0 };
    if (typed !== undefined) {
      if (!["Enter", "Escape", "ArrowUp", "ArrowDown"].includes(key)) return;
      if (key === "Escape" && event.target instanceof HTMLInputElement)
        event.target.value = editing?.text(at) ?? "";
      // Leaving the input is what stores it.
      scroller.current?.focus();
    }
    const next = movedBy(
      key === "Enter" && typed !== undefined ? "ArrowDown" : key,
      at,
      rows.length,
      columns.length,
    );
    if (next) select(active ? next : at);
    else if (!editing || event.ctrlKey || event.metaKey || key === "Escape") return;
    else if (key === "Delete" || key === "Backspace") editing.write(at, "");
    else if (
      key === "Enter" ||
      key === "F2" ||
      (editing.takesText ? key.length === 1 : /^[\d.,-]$/.test(key))
    ) {
      select(at);
      setTyped(key.length === 1 ? key : editing.text(at));
    } else return;
    event.preventDefault();
  }

  const [shownRows, shownColumns] = [down.getVirtualItems(), across.getVirtualItems()];
  const [firstShown, lastShown] = [shownRows[0]?.index ?? 0, shownRows.at(-1)?.index ?? 0];
  const reportRows = useEffectEvent(() => props.onRowsShown?.(firstShown, lastShown));
  useEffect(() => reportRows(), [firstShown, lastShown, rows.length]);
  // The virtualizer keeps the sizes that it was first given.
  useEffect(() => across.measure(), [across, columnWidth]);
  const activeIsDrawn =
    shownRows.some(({ index }) => index === active?.row) &&
    shownColumns.some(({ index }) => index === active?.column);

  return (
    <div
      ref={scroller}
      className={classes.grid}
      style={{ maxHeight: props.maxHeight ?? MAX_HEIGHT }}
      role="grid"
      tabIndex={0}
      aria-label={props.name}
      aria-readonly={!editing}
      aria-rowcount={rows.length + 1}
      aria-colcount={columns.length + 1}
      aria-activedescendant={activeIsDrawn ? id : undefined}
      onKeyDown={onKeyDown}
      onPaste={(event) => {
        if (!editing || typed !== undefined) return;
        event.preventDefault();
        editing.write(
          active ?? { row: props.firstRow ?? 0, column: 0 },
          event.clipboardData.getData("text/plain"),
        );
      }}
    >
      <div
        role="rowgroup"
        style={{ position: "relative", height: down.getTotalSize(), width: across.getTotalSize() }}
      >
        <div role="row" aria-rowindex={1} className={classes.headings} style={{ height: HEADING_HEIGHT }}>
          <div
            role="columnheader"
            aria-colindex={1}
            className={classes.heading}
            style={{ width: headingWidth }}
          >
            {props.corner}
          </div>
          {shownColumns.map(({ index, start, size }) => (
            <div
              key={index}
              role="columnheader"
              aria-colindex={index + 2}
              className={classes.heading}
              style={{ left: start, width: size }}
            >
              {columns[index]}
            </div>
          ))}
        </div>
        {shownRows.map(({ index: row, start: top, size: height }) => (
          <div key={row} role="row" aria-rowindex={row + 2} className={classes.row} style={{ top, height }}>
            <div
              role="rowheader"
              aria-colindex={1}
              className={classes.heading}
              style={{ width: headingWidth }}
            >
              {props.rowLabel?.(row) ?? rows[row]}
            </div>
            {shownColumns.map(({ index: column, start: left, size: width }) => {
              const at = { row, column };
              const isActive = active?.row === row && active.column === column;
              return (
                <div
                  key={column}
                  id={isActive ? id : undefined}
                  role="gridcell"
                  aria-colindex={column + 2}
                  aria-selected={isActive}
                  className={classes.cell}
                  style={{ left, width, background: props.background?.(at) }}
                  onClick={() => select(at)}
                  onDoubleClick={() => editing && setTyped(editing.text(at))}
                >
                  {isActive && editing && typed !== undefined ? (
                    <input
                      autoFocus
                      inputMode={editing.takesText ? undefined : "decimal"}
                      aria-label={`${props.corner} ${rows[row]}, ${columns[column]}`}
                      defaultValue={typed}
                      onBlur={({ target }) => {
                        if (target.value !== editing.text(at)) editing.write(at, target.value);
                        setTyped(undefined);
                      }}
                    />
                  ) : (
                    props.cell(at)
                  )}
                </div>
              );
            })}
          </div>
        ))}
      </div>
    </div>
  );
}
