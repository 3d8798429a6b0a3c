import type { ReactNode } from "react";

/** Equal columns, as many as fit at this width or more; then rows. */
export function SideBySide({
  children,
  width = "22rem",
  gap = "1.25rem 2rem",
}: {
  children: ReactNode;
  width?: string;
  gap?: string;
}): ReactNode {
  return (
    <div
      style={{
        display: "grid",
        gridTemplateColumns: `repeat(auto-fit, minmax(min(${width}, 100%), 1fr))`,
        gap,
      }}
    >
      {children}
    </div>
  );
}
