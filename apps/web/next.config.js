import { fileURLToPath } from "node:url";

/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  // Browsers ask for it by this name while a page has yet to name its own.
  rewrites: async () => [{ source: "/favicon.ico", destination: "/icon.svg" }],
  images: { unoptimized: true },
  // `npm run typecheck` does this, so that a first start does not wait for it.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: fileURLToPath(new URL("../..", import.meta.url)) },
  experimental: {
    optimizePackageImports: ["@mantine/core", "@mantine/hooks", "@mantine/charts"],
    // A page is loaded when it is first asked for, so that the server is ready sooner.
    preloadEntriesOnStart: false,
    turbopackSourceMaps: false,
  },
};
