/**
 * For a Service named `basisbook`, Kubernetes sets BASISBOOK_PORT=tcp://… and its like in every pod, and likewise
 * for `basisbook-oidc` or any other. They are not settings.
 */
export function dropServiceLinks(environment: Record<string, string | undefined>): void {
  for (const [name, value = ""] of Object.entries(environment)) {
    const service = /^(BASISBOOK(?:_\w+)?)_PORT$/.exec(name)?.[1];
    if (!service || !/^(tcp|udp|sctp):\/\//.test(value)) continue;
    const link = new RegExp(`^${service}_(PORT|SERVICE)(_|$)`);
    for (const other of Object.keys(environment)) if (link.test(other)) delete environment[other];
  }
}
