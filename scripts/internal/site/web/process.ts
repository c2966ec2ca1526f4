// Runs a Go program in a worker of its own, which can be ended whatever the program does.

export type Bytes = Uint8Array<ArrayBuffer>;
export type Files = Record<string, Bytes>;

export interface Job {
  program: WebAssembly.Module;
  args: string[];
  env: Record<string, string>;
  files: Files;
  input?: string;
  /** A write that has this text is a message of its own, such as a chart. */
  marker?: string;
  /** A file that the program makes, and that is wanted back. */
  product?: string;
}

export type Output =
  | { kind: "stdout" | "stderr" | "marked"; text: string }
  /** The program has printed too much since the last marked write, and the rest is dropped. */
  | { kind: "flood" };

export interface Exit {
  kind: "exit";
  status: number;
  product?: Bytes;
}

/**
 * Starts the worker script at an address. If the signal aborts, so do the program and the promise.
 * The worker gets ready at once, but the program waits for the rest of its files.
 */
export function runProcess(
  script: string, job: Job, onOutput: (output: Output) => void, signal: AbortSignal, moreFiles = Promise.resolve<Files>({}),
): Promise<Exit> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const worker = new Worker(script);
    const end = () => {
      worker.onmessage = null;
      worker.terminate();
      signal.removeEventListener("abort", abort);
    };
    const abort = () => {
      end();
      reject(signal.reason);
    };
    signal.addEventListener("abort", abort);
    worker.onerror = (event) => {
      end();
      reject(new Error(`The browser could not start a worker: ${event.message || "its script did not load"}.`));
    };
    worker.onmessage = ({ data }: MessageEvent<Output | Exit>) => {
      if (data.kind !== "exit") return onOutput(data);
      end();
      resolve(data);
    };
    worker.postMessage(job);
    void moreFiles.then((files) => worker.postMessage(files));
  });
}
