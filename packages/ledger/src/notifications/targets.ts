/** Which addresses a webhook may reach. An administrator must not be able to aim the server at its own network. */
import { BlockList, isIP } from "node:net";

/** From IANA's registries of special-purpose addresses. */
const NOT_PUBLIC = networks([
  "0.0.0.0/8",
  "10.0.0.0/8",
  "100.64.0.0/10",
  "127.0.0.0/8",
  "169.254.0.0/16",
  "172.16.0.0/12",
  "192.0.0.0/24",
  "192.0.2.0/24",
  "192.88.99.0/24",
  "192.168.0.0/16",
  "198.18.0.0/15",
  "198.51.100.0/24",
  "203.0.113.0/24",
  "224.0.0.0/3",
  "2001::/23",
  "2001:db8::/32",
  "2002::/16",
  "3fff::/20",
]);
/** All other IPv6 is local, multicast, or a wrapping of an IPv4 address. */
const GLOBAL_IPV6 = networks(["2000::/3"]);

export const ALLOW_SETTING = "BASISBOOK_WEBHOOK_ALLOW";

/** An address alone, or a network such as 10.1.0.0/16. */
export function isNetwork(text: string): boolean {
  const [, address = "", bits = "0"] = /^([^/%]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  return isIP(address) !== 0 && Number(bits) <= addressBits(address);
}

export function mayConnect(address: string, allowedNetworks: readonly string[]): boolean {
  if (isIP(address) === 0) return false;
  const family = familyOf(address);
  if (networks(allowedNetworks).check(address, family)) return true;
  return !NOT_PUBLIC.check(address, family) && (family === "ipv4" || GLOBAL_IPV6.check(address, family));
}

/** The URL's host where that is an address and not a name. */
export function literalAddress({ hostname }: URL): string | undefined {
  const host = hostname.replace(/^\[|\]$/g, "");
  return isIP(host) ? host : undefined;
}

export function privateTarget(host: string): string {
  return `${host} is a private, loopback or reserved address. The operator can allow it in ${ALLOW_SETTING}.`;
}

function networks(texts: readonly string[]): BlockList {
  const list = new BlockList();
  for (const text of texts) {
    const [address = "", bits] = text.split("/");
    list.addSubnet(address, Number(bits ?? addressBits(address)), familyOf(address));
  }
  return list;
}

function familyOf(address: string): "ipv4" | "ipv6" {
  return isIP(address) === 6 ? "ipv6" : "ipv4";
}

function addressBits(address: string): number {
  return isIP(address) === 6 ? 128 : 32;
}
