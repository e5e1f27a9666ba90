import { accessSync, constants, statSync } from "node:fs";
import * as path from "node:path";

/** Finds a program by its path, or by its name in a search path. */
export function findExecutable(program: string, searchPath: string): string | undefined {
  const folders = path.basename(program) === program ? searchPath.split(path.delimiter).filter(path.isAbsolute) : [""];
  const endings = process.platform === "win32" ? [".exe", ""] : [""];
  return folders.flatMap((folder) => endings.map((ending) => path.resolve(folder, program + ending))).find(isExecutable);
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
