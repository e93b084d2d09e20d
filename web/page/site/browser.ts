// What the site needs of the browser itself.

export const home = new URL(".", location.href);

/** Says why no agent can run here, if none can. */
export function obstacle(): string | undefined {
  if (self !== top) return "This app does not run inside another page, which could trick you into pressing its buttons. Open it in a tab of its own.";
  if (location.protocol === "file:") return "This app must come from a web server. Its maker can preview it with glpc web --serve.";
  if (!isSecureContext) return "This app needs an address that starts with https.";
  const needs = {
    WebAssembly: "WebAssembly" in self,
    workers: "Worker" in self,
    IndexedDB: "indexedDB" in self,
    "Web Locks": "locks" in navigator,
    "compression streams": "DecompressionStream" in self,
  };
  const lacks = Object.entries(needs).flatMap(([name, has]) => (has ? [] : [name]));
  if (lacks.length === 0) return undefined;
  return `This browser lacks ${lacks.join(" and ")}. Update it, turn off any lockdown mode, or try another.`;
}

interface TrustedTypes {
  createPolicy(name: string, rules: { createScriptURL(name: string): string }): { createScriptURL(name: string): string };
}

const rules = { createScriptURL: (name: string) => new URL(encodeURIComponent(name), home).href };
const policy = (self as { trustedTypes?: TrustedTypes }).trustedTypes?.createPolicy("own-scripts", rules) ?? rules;

/** The address of a script in the site's directory, in the only form that the page's policy lets a worker have. */
export const ownScript = (name: string): string => policy.createScriptURL(name);

/** A short text that outlasts the page, if the browser allows that. */
export class Note {
  private readonly name: string;
  private text: string | undefined;

  constructor(
    private readonly storage: "localStorage" | "sessionStorage",
    name: string,
  ) {
    this.name = `glpc ${name} ${home.pathname}`;
  }

  get(): string | undefined {
    try {
      return self[this.storage].getItem(this.name) ?? this.text;
    } catch {
      return this.text;
    }
  }

  set(text: string | undefined): void {
    try {
      if (text === undefined) self[this.storage].removeItem(this.name);
      else self[this.storage].setItem(this.name, text);
      this.text = undefined;
    } catch {
      this.text = text;
    }
  }
}

export function saveFile(name: string, bytes: Uint8Array): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes.slice()], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, 60_000);
}
