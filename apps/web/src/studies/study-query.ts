import { graphql } from "@/generated";

export const STUDY = graphql(`
  query Study($id: ID!) {
    study(id: $id) {
      ...StudyFields
    }
  }

  fragment StudyFields on Study {
    id
    title
    status
    progress
    error
    problems {
      path
      message
    }
    basisKey
    basisVersion
    decrement
    start
    end
    statuses
    by
    censusFileId
    censusName
    censusOptions
    createdByName
    createdAt
    policyCount
    exposedCount
    notes
    total {
      ...StudyGroupFields
    }
    dimensions {
      name
      range
      labels
    }
    proposals {
      id
      title
      status
    }
  }
`);
