import { openAsBlob } from "node:fs";
import { InputError, type Problem } from "@basisbook/calc";
import { fileSource } from "@basisbook/formats";

export interface ServerClient {
  readonly url: URL;
  graphql<T>(query: string, variables: object): Promise<T>;
  /** Returns the upload's id. */
  upload(path: string): Promise<string>;
  download(path: string): Promise<Buffer>;
}

interface Answer {
  readonly errors?: readonly { message: string; extensions?: { code?: string; problems?: Problem[] } }[];
}

/** With the server's own code, or none if it gave no answer that can be read. */
export class ServerError extends InputError {
  constructor(
    problems: readonly Problem[],
    readonly code?: string,
  ) {
    super(problems);
  }
}

/** `holder` says whose token the command needs. */
export function serverClient(
  address: string,
  token: string | undefined,
  holder = "an actuary's",
): ServerClient {
  if (!URL.canParse(address) || !/^https?:/.test(address)) {
    throw InputError.at("--server", "Give an address such as https://basisbook.example.com.");
  }
  if (!token || !/^[!-~]+$/.test(token)) {
    throw InputError.at(
      "BASISBOOK_TOKEN",
      `Set it to ${holder} API token, from the account page or \`basisbook token create\`.`,
    );
  }
  const url = new URL(address);
  const unanswered = (message: string): ServerError => new ServerError([{ path: "--server", message }]);

  function send(path: string, body?: string | Blob, type?: string): Promise<Response> {
    const headers = { authorization: `Bearer ${token}`, ...(type && { "content-type": type }) };
    return fetch(new URL(path, url), {
      method: type ? "POST" : "GET",
      headers,
      body,
      redirect: "error",
    }).catch(() => {
      throw unanswered(`Nothing answers at ${url.origin}. Check the address, and that Basisbook is running.`);
    });
  }

  const stranger = ({ status }: Response): ServerError =>
    unanswered(`${url.origin} does not answer as Basisbook does (status ${status}).`);

  async function answerOf<T>(response: Response): Promise<T> {
    const answer = (await response.json().catch(() => undefined)) as (T & Answer) | undefined;
    if (answer?.errors) {
      throw new ServerError(
        answer.errors.flatMap(({ message, extensions }) => extensions?.problems ?? [{ path: "", message }]),
        answer.errors[0]?.extensions?.code,
      );
    }
    if (!answer || !response.ok) throw stranger(response);
    return answer;
  }

  return {
    url,
    graphql: async <T>(query: string, variables: object) =>
      (
        await answerOf<{ data: T }>(
          await send("/graphql", JSON.stringify({ query, variables }), "application/json"),
        )
      ).data,
    async upload(path) {
      const address = `/files?name=${encodeURIComponent(fileSource(path).name)}`;
      return (
        await answerOf<{ id: string }>(
          await send(address, await openAsBlob(path), "application/octet-stream"),
        )
      ).id;
    },
    async download(path) {
      const response = await send(path);
      if (!response.ok) await answerOf(response);
      const bytes = await response.arrayBuffer().catch(() => {
        throw unanswered("The download was cut short. The server's log says why.");
      });
      return Buffer.from(bytes);
    },
  };
}
