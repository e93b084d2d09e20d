// A site on the poorest of static hosts: under a path, with no compression, and no header but a file's type.

import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFile, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import type { TestContext } from "node:test";
import { promisify } from "node:util";
import { glpc, repository } from "../agents.ts";

export const isSoak = Boolean(process.env.GLPC_SOAK);

const path = "/~ann/my%20app/";
const types: Partial<Record<string, string>> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

export function damage(file: string): void {
  const bytes = readFileSync(file);
  const middle = bytes.length >> 1;
  bytes.writeUInt8(bytes.readUInt8(middle) ^ 1, middle);
  writeFileSync(file, bytes);
}

export class Hosting {
  readonly scratch = mkdtempSync(join(tmpdir(), "glpc-site-"));
  private readonly dir = join(this.scratch, "site");
  /** The bytes of all the files that it has sent. */
  sent = 0;
  /** The names that it was asked for and does not have. */
  readonly missed: string[] = [];
  private held?: { start: string; asked: (release: () => void) => void };

  private readonly server = createServer(({ url = "" }, response) => {
    const name = url.startsWith(path) ? url.slice(path.length) || "index.html" : "elsewhere";
    readFile(join(this.dir, name), (error, data) => {
      if (error) this.missed.push(url);
      else this.sent += data.length;
      const answer = () => response.writeHead(error ? 404 : 200, { "Content-Type": types[extname(name)] ?? "application/octet-stream" }).end(data);
      const { held } = this;
      if (held && name.startsWith(held.start)) {
        this.held = undefined;
        held.asked(answer);
      } else answer();
    });
  });

  static async open(t: TestContext): Promise<Hosting> {
    const hosting = new Hosting();
    await once(hosting.server.listen(0, "127.0.0.1"), "listening");
    t.after(() => {
      hosting.server.close().closeAllConnections();
      rmSync(hosting.scratch, { recursive: true, force: true });
    });
    return hosting;
  }

  get url(): string {
    return `http://127.0.0.1:${String((this.server.address() as AddressInfo).port)}${path}`;
  }

  async glpc(...args: string[]): Promise<void> {
    await promisify(execFile)(glpc, args, { cwd: repository, env: { ...process.env, GLPC_HOME: this.scratch } });
  }

  publish(...args: string[]): Promise<void> {
    return this.glpc("web", ...args, "-o", this.dir);
  }

  /** Holds back its next answer for a file whose name starts so. Once that is asked for, it gives the function that sends it. */
  hold(start: string): Promise<() => void> {
    return new Promise((asked) => (this.held = { start, asked }));
  }

  /** The path of the site's file whose name starts so. */
  file(start: string): string {
    return join(this.dir, readdirSync(this.dir).find((name) => name.startsWith(start)) ?? start);
  }
}
