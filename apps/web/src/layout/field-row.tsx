import type { ReactNode } from "react";

/** Short fields in even columns, as many as fit. Unlike `SideBySide`, a few fields do not stretch. */
export function FieldRow({
  children,
  width = "10.5rem",
}: {
  children: ReactNode;
  width?: string;
}): ReactNode {
  const gridTemplateColumns = `repeat(auto-fill, minmax(min(${width}, 100%), 1fr))`;
  return (
    <div style={{ display: "grid", gridTemplateColumns, gap: "0.625rem 0.75rem", alignItems: "start" }}>
      {children}
    </div>
  );
}
