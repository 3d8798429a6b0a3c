import { Button } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { type Cell, toCsv } from "./csv";

export function download(fileName: string, text: string, type: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** `rows` begins with the headings, and is only worked out when someone asks for the file. */
export function ExportButton({ name, rows }: { name: string; rows: () => Cell[][] }): ReactNode {
  const fileName = `${name
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, "-")
    .replace(/^-|-$/g, "")}.csv`;
  return (
    <Button
      className="no-print"
      variant="subtle"
      size="compact-xs"
      style={{ flexShrink: 0 }}
      leftSection={<IconDownload size={13} aria-hidden />}
      aria-label={`Export as CSV: ${name}`}
      onClick={() => download(fileName, toCsv(rows()), "text/csv")}
    >
      CSV
    </Button>
  );
}
