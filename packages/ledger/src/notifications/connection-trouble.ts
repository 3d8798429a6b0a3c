/** By the message, since the mail library replaces the code. Each is OpenSSL's or Node's own wording. */
const CERTIFICATE_TROUBLES: readonly (readonly [sign: RegExp, trouble: string])[] = [
  [
    /self.signed certificate|unable to (verify the first|get (local )?issuer) certificate/i,
    "comes from an authority that is not trusted. Set NODE_EXTRA_CA_CERTS to the file of your company's root certificate",
  ],
  [/certificate (has expired|is not yet valid)/i, "has expired or is not valid yet. Have it renewed"],
  [/does not match certificate/i, "is for another name. Use the name that is on it"],
];

/** Why no answer came from `whom`, such as "The mail server". */
export function connectionTrouble(whom: string, { code, message }: NodeJS.ErrnoException): string {
  const trouble = CERTIFICATE_TROUBLES.find(([sign]) => sign.test(message))?.[1];
  return trouble
    ? `${whom}'s certificate ${trouble}.`
    : `${whom} could not be reached (${code ?? "no code"}).`;
}
