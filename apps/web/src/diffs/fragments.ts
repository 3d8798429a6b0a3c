import { graphql } from "@/generated";
import type { DiffFragment } from "@/generated/graphql";

graphql(`
  fragment Diff on Diff {
    sentences {
      section
      text
      addresses
    }
    settings {
      address
      section
      label
      before
      after
    }
    grids {
      address
      section
      measure
      title
      segment
      unit
      rowAxis
      rows
      columnAxis
      columns
      before
      after
      changedCells
    }
    table {
      beforeHash
      afterHash
    }
  }
`);

graphql(`
  fragment ChangeDiff on ChangeDiff {
    kind
    key
    from
    diff {
      ...Diff
    }
  }
`);

graphql(`
  fragment LaterDiff on LaterDiff {
    kind
    key
    from
    effectiveFrom
    diff {
      ...Diff
    }
  }
`);

export type GridChange = DiffFragment["grids"][number];
