import { useEffect, useEffectEvent, useRef, useState } from "react";
import { type Failure, failureOf } from "@/api/failure";

export interface Rows<Row> {
  /** Nothing, until it has been fetched. */
  readonly at: (row: number) => Row | undefined;
  /** Says which rows are in view. */
  readonly show: (first: number, last: number) => void;
  readonly failure?: Failure;
}

const CELLS_IN_A_PAGE = 10_000;
const MAX_PAGE_ROWS = 200;
/** A drag of the scroll bar passes many pages that nobody wants. */
const SETTLE_MS = 60;

/** The rows of one table, fetched a page at a time as they come into view. For another table, use another `key`. */
export function useRows<Row>(
  width: number,
  load: (offset: number, limit: number) => Promise<readonly Row[]>,
): Rows<Row> {
  const size = Math.max(1, Math.min(MAX_PAGE_ROWS, Math.floor(CELLS_IN_A_PAGE / width)));
  const [pages, setPages] = useState<Readonly<Record<number, readonly Row[]>>>({});
  const [[first, last], setWanted] = useState([0, 0]);
  const [failure, setFailure] = useState<Failure>();
  const asked = useRef(new Set<number>());

  const fetchPage = useEffectEvent(async (page: number) => {
    asked.current.add(page);
    try {
      const rows = await load(page * size, size);
      setPages((known) => ({ ...known, [page]: rows }));
      setFailure(undefined);
    } catch (error) {
      asked.current.delete(page);
      setFailure(failureOf(error));
    }
  });
  useEffect(() => {
    const timer = setTimeout(() => {
      for (let page = first; page <= last; page++) if (!asked.current.has(page)) void fetchPage(page);
    }, asked.current.size && SETTLE_MS);
    return () => clearTimeout(timer);
  }, [first, last]);

  return {
    at: (row) => pages[Math.floor(row / size)]?.[row % size],
    show: (from, to) => setWanted([Math.floor(from / size), Math.floor(to / size)]),
    failure,
  };
}
