export interface GraphQLAnswer {
  readonly status: number;
  readonly data?: any;
  readonly errors?: { message: string; extensions: { code: string; [key: string]: any } }[];
}

/** Calls a server as the holder of a token, or as nobody. `url` may be a function, for a server that moves. */
export function apiClient(url: string | (() => string), token?: string) {
  const send = (path: string, init: RequestInit = {}) =>
    fetch(new URL(path, typeof url === "string" ? url : url()), {
      ...init,
      headers: { ...(token && { authorization: `Bearer ${token}` }), ...init.headers },
    });

  /** The whole answer, errors and all. */
  async function request(query: string, variables?: object): Promise<GraphQLAnswer> {
    const response = await send("/graphql", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ query, variables }),
    });
    return { status: response.status, ...((await response.json()) as object) };
  }

  /** The data. Any error is thrown, with its `code`. */
  async function graphql(query: string, variables?: object) {
    const { data, errors } = await request(query, variables);
    if (!errors) return data;
    throw Object.assign(new Error(JSON.stringify(errors)), { code: errors[0]?.extensions?.code });
  }

  /** Returns the file's id. */
  async function upload(name: string, content: string | Uint8Array) {
    const response = await send(`/files?name=${encodeURIComponent(name)}`, { method: "POST", body: content });
    if (!response.ok) throw new Error(`The upload got ${response.status}: ${await response.text()}`);
    return ((await response.json()) as { id: string }).id;
  }

  return { token, fetch: send, request, graphql, upload };
}

export type ApiClient = ReturnType<typeof apiClient>;
