import { once } from "node:events";
import { createServer as createHttpServer, type ServerResponse } from "node:http";
import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { cleanUpLater } from "../../../../test/support/clean-up.js";

async function listenOnLoopback(server: Server) {
  const sockets: Socket[] = [];
  server.on("connection", (socket) => sockets.push(socket.on("error", () => {})));
  await once(server.listen(0, "127.0.0.1"), "listening");
  cleanUpLater(async () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return { port: (server.address() as AddressInfo).port, sockets };
}

/** A webhook receiver. `answer` may leave the response open, as a stuck receiver would. */
export async function startReceiver(
  answer = (response: ServerResponse, _count: number): unknown => response.end(),
) {
  const requests: { url: string; headers: Record<string, string>; body: string }[] = [];
  const server = createHttpServer(async (request, response) => {
    const body = await text(request);
    requests.push({ url: request.url!, headers: request.headers as Record<string, string>, body });
    answer(response, requests.length);
  });
  const { port, sockets } = await listenOnLoopback(server);
  return { url: `http://127.0.0.1:${port}/hook`, port, requests, sockets };
}

/** Just enough SMTP to take messages. It offers a login but no TLS, and knows nobody called "gone". */
export async function startMailServer() {
  const messages: { to: string[]; text: string }[] = [];
  const commands: string[] = [];
  const server = createServer((socket) => {
    let to: string[] = [];
    let data: string[] | undefined;
    const reply = (line: string) => {
      if (data && line !== ".") return void data.push(line);
      if (data) {
        messages.push({ to, text: data.join("\n") });
        [to, data] = [[], undefined];
        return "250 Taken";
      }
      commands.push(line);
      if (line.startsWith("EHLO")) return "250-test\r\n250 AUTH PLAIN";
      if (line.startsWith("STARTTLS")) return "502 No";
      if (line.startsWith("RCPT TO:<gone@")) return "550 Nobody here";
      if (line.startsWith("RCPT")) to.push(line.slice(9, -1));
      if (line !== "DATA") return "250 OK";
      data = [];
      return "354 Go on";
    };
    socket.write("220 test\r\n");
    createInterface({ input: socket })
      .on("error", () => {})
      .on("line", (line) => {
        const answer = reply(line);
        if (answer) socket.write(`${answer}\r\n`);
      });
  });
  return { port: (await listenOnLoopback(server)).port, messages, commands };
}
