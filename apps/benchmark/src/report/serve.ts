import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { InputError } from "hjkit";
import { SITE_FILE } from "./site.js";

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".json": "application/json",
};

/** Serves a report's own files, and nothing else in its folder, to this machine alone. */
export async function serve(folder: string, port: number): Promise<Server> {
  const server = createServer(async ({ url = "/" }, response) => {
    const name = url.split("?")[0].slice(1) || "index.html";
    const body = SITE_FILE.test(name) && (await readFile(join(folder, name)).catch(() => undefined));
    if (body)
      response
        .writeHead(200, { "content-type": TYPES[extname(name)], "cache-control": "no-cache" })
        .end(body);
    else response.writeHead(404, { "content-type": "text/plain" }).end("There is no such page.\n");
  });
  await once(server.listen(port, "127.0.0.1"), "listening").catch(({ code }: NodeJS.ErrnoException) => {
    throw new InputError(
      `cannot serve on port ${port}: ${code === "EADDRINUSE" ? "it is in use" : code}; choose another --port`,
    );
  });
  console.error(`serving http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  return server;
}
