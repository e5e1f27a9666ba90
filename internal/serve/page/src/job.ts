import { problem } from "./dom";

/**
 * A job fills one region of the page from the server. Starting it again abandons the run before, which ends that run's
 * work on the server too. So a slow answer never replaces a newer one.
 */
export class Job {
  private running = new AbortController();

  /** A failure is shown in the region, unless something else is to be done with it. */
  constructor(
    private readonly region: HTMLElement,
    private readonly fail = (message: string) => region.replaceChildren(problem(message)),
  ) {}

  start(work: (signal: AbortSignal) => Promise<void>): void {
    this.stop();
    const { signal } = this.running;
    this.region.setAttribute("aria-busy", "true");
    work(signal)
      .catch((error: unknown) => {
        if (!signal.aborted) {
          this.fail(error instanceof Error ? error.message : String(error));
        }
      })
      .finally(() => {
        if (!signal.aborted) {
          this.region.removeAttribute("aria-busy");
        }
      });
  }

  stop(): void {
    this.running.abort();
    this.running = new AbortController();
    this.region.removeAttribute("aria-busy");
  }
}
