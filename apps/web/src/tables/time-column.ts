import { formatDateTime, NO_VALUE } from "@/figures/format";
import type { Column } from "./data-table";

/** A moment, which is shown in words, and sorted and exported in ISO form. */
export function timeColumn<const Key extends string>(
  heading: string,
  key: Key,
  none = NO_VALUE,
): Column<NoInfer<Readonly<Record<Key, string | null>>>> {
  return {
    heading,
    value: (row) => row[key],
    render(row) {
      const moment = row[key];
      return moment ? formatDateTime(moment) : none;
    },
  };
}
