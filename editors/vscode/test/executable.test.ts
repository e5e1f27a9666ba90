import assert from "node:assert/strict";
import * as path from "node:path";
import { test } from "node:test";
import { findExecutable } from "../src/executable";

test("a program is found by its path or its name, and a missing one is not", () => {
  const folder = path.dirname(process.execPath);
  assert.equal(findExecutable(process.execPath, ""), process.execPath);
  assert.equal(findExecutable(path.basename(process.execPath), ["/nowhere", folder].join(path.delimiter)), process.execPath);
  assert.equal(findExecutable("no-such-program", folder), undefined);
  assert.equal(findExecutable(folder, ""), undefined);
});
