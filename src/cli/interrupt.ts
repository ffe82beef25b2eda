import { cancelled, type SingletonGenError } from "../model/errors.js";

let writingHasBegun = false;
let interrupted = false;

/** A signal ends the run at once, unless files are being written: then the writing has to roll back first. */
export function listenForInterrupts(stop: (error: SingletonGenError) => void): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(signal, () => {
      if (!writingHasBegun && !interrupted) stop(cancelled());
      interrupted = true;
    });
  }
}

export function whileWriting(action: (isCancelled: () => boolean) => Promise<void>): Promise<void> {
  if (interrupted) throw cancelled();
  writingHasBegun = true;
  return action(() => interrupted);
}
