import type { Request } from "express";

const WITH_PORT = /^(?:\[(.+)\]|([\d.]+))(?::\d+)?$/;

/** Some proxies, such as Azure's, add the client's port, which would make each connection count as a new address. */
export function clientAddress({ ip = "unknown" }: Pick<Request, "ip">): string {
  const [, inBrackets, dotted] = WITH_PORT.exec(ip) ?? [];
  return (inBrackets ?? dotted ?? ip).replace(/^::ffff:(?=\d+\.)/i, "").slice(0, 64);
}
