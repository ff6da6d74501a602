import { defineConfig } from "vite";

export default defineConfig({
  // Relative links let the site live under any path.
  base: "./",
  logLevel: process.argv.includes("build") ? "warn" : "info",
  worker: { format: "es" },
  build: {
    // The Content-Security-Policy allows no data: URLs.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    chunkSizeWarningLimit: 1000,
    reportCompressedSize: false,
  },
  // An isolated page gets shared memory, and so threads.
  preview: {
    headers: { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" },
  },
});
