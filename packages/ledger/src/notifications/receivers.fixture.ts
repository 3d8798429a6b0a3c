import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer as createHttpServer, type ServerResponse } from "node:http";
import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { TLSSocket } from "node:tls";
import { cleanUpLater } from "../../../../test/support/clean-up.js";
import { freshFolder } from "../../../../test/support/fresh-installation.js";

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

/** A certificate for 127.0.0.1 that no public authority has signed. */
export function companyCertificate() {
  const folder = freshFolder();
  const [keyFile, file] = [join(folder, "key.pem"), join(folder, "certificate.pem")];
  const request = "req -x509 -newkey ed25519 -nodes -subj /CN=relay -addext subjectAltName=IP:127.0.0.1";
  execFileSync("openssl", [...request.split(" "), "-keyout", keyFile, "-out", file], { stdio: "ignore" });
  return { file, key: readFileSync(keyFile), cert: readFileSync(file) };
}

interface MailServerOptions {
  /** With this it offers STARTTLS or, if `secure`, speaks TLS from the start. */
  certificate?: { key: Buffer; cert: Buffer };
  secure?: boolean;
  /** It accepts no message until this settles. */
  scanning?: Promise<unknown>;
}

/** Just enough SMTP to take messages. It offers a login, and knows nobody called "gone". */
export async function startMailServer({ certificate, secure, scanning }: MailServerOptions = {}) {
  const messages: { to: string[]; text: string }[] = [];
  const commands: string[] = [];
  const encrypted = (socket: Socket) => new TLSSocket(socket, { isServer: true, ...certificate });

  function converse(socket: Socket) {
    let to: string[] = [];
    let data: string[] | undefined;
    const offersTls = certificate && !(socket instanceof TLSSocket);
    const reply = (line: string) => {
      if (data && line !== ".") return void data.push(line);
      if (data) {
        messages.push({ to, text: data.join("\n") });
        [to, data] = [[], undefined];
        return void Promise.resolve(scanning).then(() => socket.write("250 Taken\r\n"));
      }
      commands.push(line);
      if (line.startsWith("EHLO")) return `250-test\r\n${offersTls ? "250-STARTTLS\r\n" : ""}250 AUTH PLAIN`;
      if (line.startsWith("STARTTLS")) {
        if (!offersTls) return "502 No";
        socket.write("220 Go on\r\n");
        return void converse(encrypted(socket));
      }
      if (line.startsWith("RCPT TO:<gone@")) return "550 Nobody here";
      if (line.startsWith("RCPT")) to.push(line.slice(9, -1));
      if (line !== "DATA") return "250 OK";
      data = [];
      return "354 Go on";
    };
    createInterface({ input: socket })
      .on("error", () => {})
      .on("line", (line) => {
        const answer = reply(line);
        if (answer) socket.write(`${answer}\r\n`);
      });
    return socket;
  }

  const server = createServer((socket) =>
    converse(secure ? encrypted(socket) : socket).write("220 test\r\n"),
  );
  return { port: (await listenOnLoopback(server)).port, messages, commands };
}
