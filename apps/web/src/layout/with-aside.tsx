import { Stack } from "@mantine/core";
import type { CSSProperties, ReactNode } from "react";
import classes from "./with-aside.module.css";

/** A main column, with a narrower one that stays in view beside it, or follows it on a small screen. */
export function WithAside({
  aside,
  width = "19rem",
  children,
}: {
  aside: ReactNode;
  width?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className={classes.columns} style={{ "--aside": width } as CSSProperties}>
      <Stack gap="md">{children}</Stack>
      <Stack gap="md" className={classes.aside}>
        {aside}
      </Stack>
    </div>
  );
}
