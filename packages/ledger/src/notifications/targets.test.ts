import { describe, expect, it } from "vitest";
import { readDeliverySettings } from "./delivery-settings.js";
import { literalAddress, mayConnect } from "./targets.js";

// These only classify text: nothing here opens a socket.
describe("the addresses that a webhook may reach", () => {
  it.each([
    ...["0.0.0.0", "10.1.2.3", "100.64.0.1", "127.0.0.1", "127.255.255.254", "169.254.1.1", "172.16.0.1"],
    ...["172.31.255.255", "192.168.1.1", "198.18.0.1", "224.0.0.1", "255.255.255.255"],
    ...["::", "::1", "fe80::1", "fd00::1", "ff02::1", "::ffff:127.0.0.1", "::ffff:a01:203", "::127.0.0.1"],
    ...["64:ff9b::a01:203", "2002:a01:203::", "2001::1", "not-an-address"],
  ])("refuses %s", (address) => expect(mayConnect(address, [])).toBe(false));

  it.each(["9.255.255.255", "11.0.0.0", "172.15.255.255", "172.32.0.0", "2a00::1"])("allows %s", (address) =>
    expect(mayConnect(address, [])).toBe(true),
  );

  it("allows the private networks that the operator names, and no others", () => {
    const { allowedNetworks } = readDeliverySettings({ BASISBOOK_WEBHOOK_ALLOW: "10.20.0.0/16, ::1" });
    const addresses = ["10.20.9.9", "::1", "10.21.0.0", "127.0.0.1"];
    expect(addresses.map((address) => mayConnect(address, allowedNetworks))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  it.each(["2130706433", "0x7f.1", "0177.0.0.1", "127.1"])("sees that %s is loopback", (host) =>
    expect(literalAddress(new URL(`http://${host}/`))).toBe("127.0.0.1"),
  );
});

describe("the delivery settings", () => {
  it("are refused with every problem at once, and no secret", () => {
    const read = () =>
      readDeliverySettings({ BASISBOOK_WEBHOOK_ALLOW: "10.0.0.0/33", BASISBOOK_SMTP_URL: "me:hush@x" });
    expect(read).toThrow(/BASISBOOK_WEBHOOK_ALLOW.*\nBASISBOOK_SMTP_URL.*\nBASISBOOK_MAIL_FROM/);
    expect(read).not.toThrow(/hush/);
  });
});
