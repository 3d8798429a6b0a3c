import { ApolloClient, HttpLink, InMemoryCache } from "@apollo/client";
import { ErrorLink } from "@apollo/client/link/error";
import { signInPath } from "@/sign-in/return-path";
import { failureOf } from "./failure";

export function createClient(): ApolloClient {
  const whenSignedOut = new ErrorLink(({ error }) => {
    if (failureOf(error).code === "UNAUTHENTICATED" && location.pathname !== "/sign-in") {
      location.assign(signInPath(location.pathname + location.search));
    }
  });
  return new ApolloClient({
    link: whenSignedOut.concat(new HttpLink({ uri: "/graphql" })),
    cache: new InMemoryCache(),
    // People sign what they see, so no page shows a figure that was kept from an earlier visit.
    defaultOptions: {
      watchQuery: { fetchPolicy: "no-cache" },
      query: { fetchPolicy: "no-cache" },
      mutate: { fetchPolicy: "no-cache" },
    },
    devtools: { enabled: false },
  });
}
