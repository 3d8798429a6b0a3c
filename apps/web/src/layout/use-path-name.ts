import { useParams } from "next/navigation";

/** A name in the path, such as a basis's key. Next gives it as it is in the address, still encoded. */
export function usePathName(segment: string): string {
  return decodeURIComponent(String(useParams()[segment]));
}
