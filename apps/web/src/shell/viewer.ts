import { createContext, useContext } from "react";
import type { Permission, ViewerQuery } from "@/generated/graphql";

export type Viewer = ViewerQuery["me"];

export const ViewerContext = createContext<Viewer | undefined>(undefined);

/** Who is signed in. `can` only decides what to offer: the server checks every request itself. */
export function useViewer(): Viewer & { can: (permission: Permission) => boolean } {
  const viewer = useContext(ViewerContext);
  if (!viewer) throw new Error("useViewer was called outside the shell.");
  return { ...viewer, can: (permission) => viewer.permissions.includes(permission) };
}
