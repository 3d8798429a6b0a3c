import { Agent, request } from "node:http";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";

export interface Client {
  /** Posts a body that is already JSON, and leaves the answer unparsed, so that the client's own time is slight. */
  send(body: string): Promise<string>;
  graphql<Data>(query: string, variables?: object): Promise<Data>;
  /** Returns the file's id. */
  upload(name: string, content: Buffer | Readable): Promise<string>;
}

const agent = new Agent({ keepAlive: true, timeout: 2000 });

/** Any error is thrown, so that a refusal is never timed as an answer. `url` is a function, since restarts move it. */
export function clientOf(url: () => string, token: string): Client {
  const post = (path: string, type: string, body: string | Buffer | Readable): Promise<string> =>
    new Promise((resolve, reject) => {
      const headers = { authorization: `Bearer ${token}`, "content-type": type };
      const call = request(url() + path, { method: "POST", agent, headers }, (response) => {
        text(response).then((answer) => {
          if (response.statusCode! < 300 && !answer.includes('"errors":')) resolve(answer);
          else reject(new Error(`${path} answered ${response.statusCode}: ${answer.slice(0, 2000)}`));
        }, reject);
      }).on("error", reject);
      if (body instanceof Readable) body.pipe(call);
      else call.end(body);
    });
  const send = (body: string): Promise<string> => post("/graphql", "application/json", body);
  return {
    send,
    graphql: async (query, variables) => JSON.parse(await send(JSON.stringify({ query, variables }))).data,
    upload: async (name, content) =>
      JSON.parse(await post(`/files?name=${name}`, "application/octet-stream", content)).id,
  };
}
