type Headers = Record<string, string>;

interface Answer {
  readonly data?: any;
  readonly errors?: any[];
}

/**
 * Calls a server as the holder of a token, with some headers, or as nobody.
 * `url` may be a function, for a server that moves.
 */
export function apiClient(url: string | (() => string), identity: string | Headers = {}) {
  const token = typeof identity === "string" ? identity : undefined;
  const headers = typeof identity === "string" ? { authorization: `Bearer ${identity}` } : identity;
  const send = (path: string, init: Omit<RequestInit, "headers"> & { headers?: Headers } = {}) =>
    fetch((typeof url === "string" ? url : url()) + path, {
      redirect: "manual",
      ...init,
      headers: { ...headers, ...init.headers },
    });
  const post = (path: string, body: unknown, signal?: AbortSignal) =>
    send(path, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
      signal,
    });

  /** The whole answer, with the code of its first error. */
  async function request(query: string, variables?: object) {
    const response = await post("/graphql", { query, variables });
    const { data, errors } = (await response.json()) as Answer;
    return { data, errors, code: errors?.[0].extensions?.code as string | undefined, response };
  }

  /** The data. Any error is thrown, with its `code`. */
  async function graphql(query: string, variables?: object) {
    const { data, errors, code } = await request(query, variables);
    if (errors) throw Object.assign(new Error(JSON.stringify(errors)), { code });
    return data;
  }

  /** A subscription's results, one for each `next()`. A refusal is its only result. */
  async function* subscribe(query: string, variables?: object): AsyncGenerator<any> {
    const response = await post("/graphql/stream", { query, variables });
    if (!response.ok) return yield await response.json();
    let unread = "";
    for await (const text of response.body!.pipeThrough(new TextDecoderStream())) {
      const events = (unread + text).split("\n\n");
      unread = events.pop()!;
      for (const event of events)
        if (event.startsWith("event: next")) yield JSON.parse(event.split("\ndata: ")[1]!);
    }
  }

  /** Returns the file's id. */
  async function upload(name: string, content: string | Uint8Array) {
    const response = await send(`/files?name=${encodeURIComponent(name)}`, { method: "POST", body: content });
    if (!response.ok) throw new Error(`The upload got ${response.status}: ${await response.text()}`);
    return ((await response.json()) as { id: string }).id;
  }

  return { token, fetch: send, post, request, graphql, subscribe, upload };
}

export type ApiClient = ReturnType<typeof apiClient>;
