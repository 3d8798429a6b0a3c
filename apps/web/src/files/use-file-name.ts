import { useQuery } from "@apollo/client/react";
import { graphql } from "@/generated";
import { useViewer } from "@/shell/viewer";

const FILE_NAME = graphql(`
  query FileName($id: ID!) {
    file(id: $id) {
      name
    }
  }
`);

/** The name of an upload, once it is known, for those who may read uploads. */
export function useFileName(id: string | undefined): string | undefined {
  const skip = !useViewer().can("READ_WORKING_PAPERS") || !id;
  return useQuery(FILE_NAME, { variables: { id: id ?? "" }, skip }).data?.file?.name;
}
