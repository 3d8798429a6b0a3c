// Runs before `npm start` and `npm test`, so that each works in a fresh clone. It can import no package.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";

const root = new URL("..", import.meta.url);
const changedAt = (path) => statSync(new URL(path, root), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function run(...args) {
  const { status } = spawnSync(process.execPath, args, {
    cwd: root,
    stdio: "inherit",
    env: { ...process.env, CHECKPOINT_DISABLE: "1" },
  });
  if (status !== 0) process.exit(status ?? 1);
}

const [major, minor] = process.versions.node.split(".").map(Number);
if (!(major >= 24 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
  console.error(
    `Basisbook needs Node.js 24 or later, 22 (from 22.12) or 20 (from 20.19), and this is ${process.versions.node}.`,
  );
  process.exit(2);
}

// npm writes the first of these when an install has finished.
const isInstalled = changedAt("node_modules/.package-lock.json") >= changedAt("package-lock.json");
if (!isInstalled || !changedAt("node_modules/turbo")) {
  console.log("Installing packages. This and the first build take a few minutes, once.");
  run(process.env.npm_execpath, "ci", "--include=dev", "--no-audit", "--loglevel=error");
}
run("scripts/turbo.js", "build", "--output-logs=errors-only", ...process.argv.slice(2));
