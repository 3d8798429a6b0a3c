import type { ReactNode } from "react";
import { FileDrop } from "@/files/file-drop";

export function TableEditor({
  value,
  onChange,
}: {
  value: object;
  onChange: (value: object) => void;
}): ReactNode {
  return (
    <FileDrop
      label="Upload the table"
      hint="CSV, TSV, .fac or xlsx."
      onUploaded={({ id }) => onChange({ ...value, fileId: id })}
    />
  );
}
