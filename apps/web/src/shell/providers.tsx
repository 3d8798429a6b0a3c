"use client";

import { ApolloProvider } from "@apollo/client/react";
import { MantineProvider } from "@mantine/core";
import { Notifications } from "@mantine/notifications";
import { type ReactNode, useState } from "react";
import { createClient } from "@/api/client";
import { cssVariables, theme } from "./theme";

export { ColorSchemeScript } from "@mantine/core";

export function Providers(props: { nonce: string; children: ReactNode }): ReactNode {
  const [client] = useState(createClient);
  // The policy in force is the one that the document came with, whatever later requests are given.
  const [nonce] = useState(() => {
    // Dialogs lock scrolling with a style element, and look for its nonce under this name.
    if (typeof window !== "undefined") Object.assign(window, { __webpack_nonce__: props.nonce });
    return props.nonce;
  });
  return (
    <MantineProvider
      theme={theme}
      cssVariablesResolver={cssVariables}
      defaultColorScheme="auto"
      getStyleNonce={() => nonce}
    >
      <Notifications position="bottom-right" className="no-print" />
      <ApolloProvider client={client}>{props.children}</ApolloProvider>
    </MantineProvider>
  );
}
