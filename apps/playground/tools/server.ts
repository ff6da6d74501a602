import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";

const SITE = new URL("../dist/", import.meta.url);
const FOLDER = "/some/where/";
const POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self'";
const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".webp": "image/webp",
};

export interface Site {
  readonly url: string;
  close(): void;
}

/** The built site on this machine alone: plain files under a sub-path, with a strict Content-Security-Policy. */
export async function serveSite({ isolated }: { isolated: boolean }): Promise<Site> {
  const server = createServer(({ url = "" }, response) => {
    const name = url === FOLDER ? "index.html" : new RegExp(`^${FOLDER}((?:\\w+/)?[\\w.-]+)$`).exec(url)?.[1];
    const headers = {
      "Content-Security-Policy": POLICY,
      "Cache-Control": "max-age=600",
      ...(isolated && ISOLATION),
    };
    readFile(new URL(name ?? "missing", SITE)).then(
      (content) =>
        response.writeHead(200, { ...headers, "Content-Type": TYPES[extname(name ?? "")] }).end(content),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`,
    close: () => server.close().closeAllConnections(),
  };
}
