// Starts inicheck-lsp, and starts it again when its settings change.

import { homedir } from "node:os";
import * as vscode from "vscode";
import { LanguageClient, type Middleware } from "vscode-languageclient/node";

import { findProgram, PROGRAM } from "./program";

// VS Code gives .conf, .cfg, .editorconfig and .gitconfig the language "properties".
const DOCUMENTS = ["ini", "properties"].flatMap((language) =>
  ["file", "untitled"].map((scheme) => ({ language, scheme })),
);

let client: LanguageClient | undefined;
/** Each start or stop waits for the one before it, so that there is never a second server. */
let turn = Promise.resolve();

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("inicheck", { log: true });
  const restart = () => inTurn(log, () => stop().then(() => start(log)));
  context.subscriptions.push(
    log,
    vscode.commands.registerCommand("inicheck.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("inicheck") && restart()),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return turn.then(stop);
}

function inTurn(log: vscode.LogOutputChannel, step: () => Promise<void>): Promise<void> {
  turn = turn.then(step).catch((cause: unknown) => {
    log.error(String(cause));
  });
  return turn;
}

async function start(outputChannel: vscode.LogOutputChannel): Promise<void> {
  const settings = vscode.workspace.getConfiguration("inicheck");
  const path = settings.get("path", "");
  const command = findProgram(path);
  if (command === undefined) {
    void explainHowToInstall(path);
    return;
  }
  const modules = settings.get<string[]>("modules", []).map((name) => `--modules=${name}`);
  const args = [...modules, ...settings.get<string[]>("arguments", [])];
  // In the workspace's folder, a file such as .python-version could choose the Python that imports those modules.
  const server = { command, args, options: { cwd: homedir() } };
  client = new LanguageClient("inicheck", server, { documentSelector: DOCUMENTS, outputChannel, middleware });
  await client.start();
}

async function stop(): Promise<void> {
  const running = client?.isRunning() ? client : undefined;
  client = undefined;
  await running?.dispose();
}

/** Once a name or a folder is taken, what may follow it is offered. The protocol has no way to ask for that. */
const middleware: Middleware = {
  async provideCompletionItem(document, position, context, token, next) {
    const offers = await next(document, position, context, token);
    for (const offer of Array.isArray(offers) ? offers : (offers?.items ?? [])) {
      if (offer.kind === vscode.CompletionItemKind.Property || offer.kind === vscode.CompletionItemKind.Folder) {
        offer.command = { title: "Suggest", command: "editor.action.triggerSuggest" };
      }
    }
    return offers;
  },
};

async function explainHowToInstall(path: string): Promise<void> {
  const problem = path ? "inicheck.path is not the absolute path of a program." : `${PROGRAM} is not on the PATH.`;
  const remedy =
    "It is a part of inicheck. Download a release of inicheck, or in a clone of its repository run `pip install .` or `cargo install --locked --path crates/inicheck-cli`.";
  const [setPath, tryAgain] = ["Set its path", "Try again"];
  const answer = await vscode.window.showErrorMessage(`${problem} ${remedy}`, setPath, tryAgain);
  if (answer === setPath) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "inicheck.path");
  } else if (answer === tryAgain) {
    await vscode.commands.executeCommand("inicheck.restart");
  }
}
