import { graphql } from "@/generated";

export const SUBMIT = graphql(`
  mutation SubmitProposal($id: ID!, $revision: Int!) {
    submitProposal(id: $id, revision: $revision) {
      id
    }
  }
`);
