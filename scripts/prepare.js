// npm runs `prepare` when it packs Basisbook or installs it from git, and both need a build.
// It also runs it after every install in a checkout, where that would only be slow.
import { realpathSync } from "node:fs";

const { npm_command: command, npm_config_local_prefix: project = "." } = process.env;
const isPacking = command === "pack" || command === "publish";
const isOwnInstall = realpathSync(project) === realpathSync(new URL("..", import.meta.url));

// npm passes its flags down, but these are about where Basisbook goes, not about the copy that is being built.
for (const flag of ["global", "location", "install_links", "dry_run"])
  delete process.env[`npm_config_${flag}`];

if (isPacking || !isOwnInstall) await import("./install-and-build.js");
