import { defineConfig } from "vite";

const rolldownOptions = { checks: { bundlerTimings: false } };

export default defineConfig({
  // Relative links let the site live under any path.
  base: "./",
  logLevel: process.argv.includes("build") ? "warn" : "info",
  worker: { format: "es", rolldownOptions },
  build: {
    // The Content-Security-Policy allows no data: URLs.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    chunkSizeWarningLimit: 1000,
    reportCompressedSize: false,
    rolldownOptions,
  },
  // An isolated page gets shared memory, and so threads.
  preview: {
    headers: { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" },
  },
});
