import { cancelled, SingletonGenError } from "../model/errors.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

let writingHasBegun = false;
let interrupted = false;
let running: AbortController | undefined;

/** A signal ends the run at once, unless files are being written: then the writing has to roll back first. */
export function listenForInterrupts(report: (error: SingletonGenError) => void): void {
  const stop = () => {
    report(cancelled());
    // Should Node hang on its way out, a second signal must be able to end it.
    for (const signal of SIGNALS) process.removeAllListeners(signal);
    process.exit();
  };
  for (const signal of SIGNALS) {
    process.on(signal, () => {
      interrupted = true;
      running?.abort();
      if (!writingHasBegun) stop();
    });
  }
}

export function whileWriting(action: (isCancelled: () => boolean) => Promise<void>): Promise<void> {
  writingHasBegun = true;
  return action(() => interrupted);
}

/** For a command of the project's. A signal stops it, and files that have been written stay. */
export async function whileRunning<T>(action: (signal: AbortSignal) => Promise<T>): Promise<T> {
  running = new AbortController();
  if (interrupted) running.abort();
  const result = await action(running.signal);
  if (interrupted) throw new SingletonGenError("cancelled", "cancelled. The files were written, and stay.");
  return result;
}
