// Finds the server.

import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, isAbsolute, join } from "node:path";

export const PROGRAM = "inicheck-lsp";

/** The program that `setting` names, or else the one on the PATH. No relative path counts: it may lead into a workspace. */
export function findProgram(setting: string): string | undefined {
  const name = process.platform === "win32" ? `${PROGRAM}.exe` : PROGRAM;
  const candidates = setting
    ? [setting.replace(/^~(?=[/\\])/, () => homedir())]
    : (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));
  return candidates.find((path) => isAbsolute(path) && isProgram(path));
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
