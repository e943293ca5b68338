import { fileURLToPath } from "node:url";

process.env.NEXT_TELEMETRY_DISABLED = "1";

/** @type {import("next").NextConfig} */
export default {
  distDir: process.env.TAKT_WEB_BUILD || ".next",
  turbopack: { root: fileURLToPath(new URL(".", import.meta.url)) },
  // These read their own files, or must be the same copy as the one that the server has loaded.
  serverExternalPackages: ["@prisma/adapter-pg", "better-auth", "bullmq", "highs", "ioredis", "prom-client"],
  // `npm run typecheck` checks the types.
  typescript: { ignoreBuildErrors: true },
  images: { unoptimized: true },
  poweredByHeader: false,
  devIndicators: false,
  agentRules: false,
  allowedDevOrigins: ["127.0.0.1"],
  experimental: {
    agentUpgrade: false,
    serverActions: { bodySizeLimit: `${process.env.TAKT_MAX_BODY_MB || 64}mb` },
  },
};
