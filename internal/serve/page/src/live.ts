// Following the server's state. Each request waits there until something changes.

import type { ServerState } from "./protocol";

const retryMilliseconds = 1000;

function nextVisibilityChange(): Promise<unknown> {
  return new Promise((resolve) => document.addEventListener("visibilitychange", resolve, { once: true }));
}

/** Tells of each new state, and of null while the server cannot be reached. It never returns. */
export async function followServer(changed: (state: ServerState | null) => void): Promise<never> {
  // A browser has only six connections to a server, so a hidden tab must not hold one.
  let waiting = new AbortController();
  document.addEventListener("visibilitychange", () => waiting.abort());

  let revision = "";
  for (;;) {
    if (document.hidden && revision !== "") {
      await nextVisibilityChange();
    }
    waiting = new AbortController();
    const state = await stateAfter(revision, waiting.signal);
    if (state === null && !waiting.signal.aborted) {
      revision = "";
      changed(null);
      await new Promise((resolve) => setTimeout(resolve, retryMilliseconds));
    } else if (state !== null && state.revision !== revision) {
      revision = state.revision;
      changed(state);
    }
  }
}

async function stateAfter(revision: string, signal: AbortSignal): Promise<ServerState | null> {
  try {
    const response = await fetch(`state?after=${revision}`, { signal });
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  }
}
