"use strict";

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

async function start() {
  const command = vscode.workspace.getConfiguration("glp").get("path") || "glpc";
  client = new LanguageClient(
    "glp",
    "GLP",
    { command, args: ["lsp"] },
    { documentSelector: [{ language: "glp", scheme: "file" }, { language: "glp", scheme: "untitled" }] },
  );
  try {
    await client.start();
  } catch (error) {
    vscode.window.showErrorMessage(`Cannot start "${command} lsp" (${error}). Put glpc on the PATH, or set glp.path.`);
  }
}

async function stop() {
  if (client?.isRunning()) {
    await client.stop();
  }
}

async function restart() {
  await stop();
  await start();
}

/** @param {vscode.ExtensionContext} context */
function activate(context) {
  context.subscriptions.push(
    vscode.commands.registerCommand("glp.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("glp.path") && restart()),
  );
  return start();
}

module.exports = { activate, deactivate: stop };
