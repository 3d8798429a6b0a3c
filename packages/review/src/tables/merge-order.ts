import { invertMatches } from "@basisbook/calc";
import { isReordered } from "./table-changes.js";

/** Where one row, or one column, is in each of the three tables. −1 where a table does not have it. */
export interface Places {
  readonly base: number;
  readonly ours: number;
  readonly theirs: number;
}

interface Matches {
  readonly baseOfOurs: Int32Array;
  readonly baseOfTheirs: Int32Array;
  readonly theirsOfOurs: Int32Array;
}

/**
 * Everything that either side has, in the order of the side that sorted it, if one did. What only the other
 * side has follows what it follows there. Nothing, if the two sorted it differently.
 */
export function mergedOrder({ baseOfOurs, baseOfTheirs, theirsOfOurs }: Matches): Places[] | undefined {
  const oursLeads = isReordered(baseOfOurs);
  if (oursLeads && isReordered(baseOfTheirs) && isReordered(theirsOfOurs)) return undefined;
  const oursOfTheirs = invertMatches(theirsOfOurs, baseOfTheirs.length);
  const [followerOfLeader, leaderOfFollower] = oursLeads
    ? [theirsOfOurs, oursOfTheirs]
    : [oursOfTheirs, theirsOfOurs];
  const order: Places[] = [];
  const add = (leader: number, follower: number): void => {
    const [ours, theirs] = oursLeads ? [leader, follower] : [follower, leader];
    order.push({ base: (ours >= 0 ? baseOfOurs[ours] : baseOfTheirs[theirs])!, ours, theirs });
  };
  const addFollowers = (from: number): void => {
    for (let at = from; leaderOfFollower[at] === -1; at++) add(-1, at);
  };
  addFollowers(0);
  followerOfLeader.forEach((follower, leader) => {
    add(leader, follower);
    if (follower >= 0) addFollowers(follower + 1);
  });
  return order;
}
