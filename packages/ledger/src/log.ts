import { destination, type Logger, pino, stdTimeFunctions } from "pino";

/** JSON lines on standard error, so that standard output holds only what a person is told. */
export function createLog(level: string): Logger {
  return pino(
    {
      level,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeFault },
    },
    destination({ dest: process.stderr.fd, sync: false }),
  );
}

/** A database's messages quote SQL and values, so of those only the code is kept. Of the stack, only one file and line. */
export function describeFault(fault: unknown): Record<string, unknown> {
  if (!(fault instanceof Error)) return { fault: typeof fault };
  const { code } = fault as { code?: unknown };
  const fromDatabase = /^(Prisma|DriverAdapter)/.test(fault.name) || "severity" in fault;
  const source = /^\s+at .*\/(?:apps|packages|@basisbook)\/([\w./-]+:\d+)/m.exec(fault.stack ?? "")?.[1];
  return { fault: fault.name, code, source, reason: fromDatabase ? undefined : fault.message.slice(0, 300) };
}
