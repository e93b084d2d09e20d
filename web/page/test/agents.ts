// Real agents, on loopback, each with a key and a state of its own.

import assert from "node:assert/strict";
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { patience } from "./browser.ts";

export const repository = fileURLToPath(new URL("../../../../", import.meta.url));
export const glpc = process.env.GLPC ?? join(repository, "bin", "glpc");

export class RealAgent {
  /** The address of its screen. */
  url = "";
  /** The end of what it has printed. */
  printed = "";
  private readonly home = mkdtempSync(join(tmpdir(), "glpc-page-"));
  readonly state = join(this.home, "state");
  private child?: ChildProcessWithoutNullStreams;

  constructor(private readonly isDurable = true) {}

  /** With no program, it resumes. */
  async start(...program: string[]): Promise<void> {
    const flags = program.length === 0 ? [] : ["--screen"];
    if (!program.includes("--listen") && program.length > 0) flags.push("--listen", "/ip4/127.0.0.1/tcp/0");
    if (this.isDurable) flags.push("--state", this.state);
    const child = spawn(glpc, ["agent", ...program, ...flags], {
      cwd: repository,
      env: { ...process.env, GLPC_HOME: this.home },
    });
    this.child = child;
    this.printed = "";
    this.url = await new Promise((resolve, reject) => {
      const fail = (why: string) => {
        reject(new Error(`the agent ${why}:\n${this.printed}`));
      };
      const hear = (text: Buffer) => {
        this.printed = this.printed.slice(-4096) + text.toString();
        const url = /^screen (\S+)\n/m.exec(this.printed)?.[1];
        if (url !== undefined) resolve(url);
      };
      child.stdout.on("data", hear);
      child.stderr.on("data", hear);
      child.on("error", reject).on("close", fail.bind(null, "has stopped"));
      setTimeout(fail, patience, "has printed no address").unref();
    });
  }

  /** Types a line at its prompt. */
  type(line: string): void {
    assert(this.child);
    this.child.stdin.write(`${line}\n`);
  }

  async kill(): Promise<void> {
    const { child } = this;
    if (child?.kill("SIGKILL")) await once(child, "close");
  }

  async remove(): Promise<void> {
    await this.kill();
    rmSync(this.home, { recursive: true, force: true });
  }
}
