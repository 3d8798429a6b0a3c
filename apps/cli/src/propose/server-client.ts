import { openAsBlob } from "node:fs";
import { InputError, type Problem } from "@basisbook/calc";
import { fileSource } from "@basisbook/formats";

export interface ServerClient {
  readonly url: URL;
  graphql<T>(query: string, variables: object): Promise<T>;
  /** Returns the upload's id. */
  upload(path: string): Promise<string>;
}

interface Answer {
  readonly errors?: readonly { message: string; extensions?: { problems?: Problem[] } }[];
}

export function serverClient(address: string, token: string | undefined): ServerClient {
  if (!URL.canParse(address) || !/^https?:/.test(address)) {
    throw InputError.at("--server", "Give an address such as https://basisbook.example.com.");
  }
  if (!token || !/^[!-~]+$/.test(token)) {
    throw InputError.at(
      "BASISBOOK_TOKEN",
      "Set it to an actuary's API token, from the account page or `basisbook token create`.",
    );
  }
  const url = new URL(address);

  async function post<T>(path: string, body: string | Blob, type: string): Promise<T> {
    const headers = { authorization: `Bearer ${token}`, "content-type": type };
    const response = await fetch(new URL(path, url), {
      method: "POST",
      headers,
      body,
      redirect: "error",
    }).catch(() => {
      throw InputError.at(
        "--server",
        `Nothing answers at ${url.origin}. Check the address, and that Basisbook is running.`,
      );
    });
    const answer = (await response.json().catch(() => undefined)) as (T & Answer) | undefined;
    if (answer?.errors) {
      throw new InputError(
        answer.errors.flatMap(({ message, extensions }) => extensions?.problems ?? [{ path: "", message }]),
      );
    }
    if (!answer || !response.ok)
      throw InputError.at(
        "--server",
        `${url.origin} does not answer as Basisbook does (status ${response.status}).`,
      );
    return answer;
  }

  return {
    url,
    graphql: async <T>(query: string, variables: object) =>
      (await post<{ data: T }>("/graphql", JSON.stringify({ query, variables }), "application/json")).data,
    async upload(path) {
      const { name } = fileSource(path);
      return (
        await post<{ id: string }>(
          `/files?name=${encodeURIComponent(name)}`,
          await openAsBlob(path),
          "application/octet-stream",
        )
      ).id;
    },
  };
}
