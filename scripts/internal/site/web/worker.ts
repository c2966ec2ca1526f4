// The worker's side of process.ts: the system that one Go program runs on.

import { FileSystem } from "./filesystem";
import { runProcess, type Exit, type Files, type Job, type Output } from "./process";

/** What we use of Go's wasm_exec.js. Its own starter for Node uses the same underscored names. */
declare class Go {
  argv: string[];
  env: Record<string, string>;
  importObject: WebAssembly.Imports;
  exit: (status: number) => void;
  run(instance: WebAssembly.Instance): Promise<void>;
  _scheduledTimeouts: Map<number, number>;
  _pendingEvent: { id: number } | null;
  _resume(): void;
}

const floodLength = 500_000, promptWrites = 500, batchMilliseconds = 50;

const send = (message: Output | Exit) => postMessage(message);

/** Passes a program's output on: at once at first, then in batches, and not at all once it is a flood. */
class Printer {
  private pending = { kind: "stdout" as "stdout" | "stderr", text: "" };
  private decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
  private writes = 0;
  private length = 0;
  private sentAt = 0;

  constructor(private marker?: string) {}

  write(kind: "stdout" | "stderr", bytes: Uint8Array) {
    const text = this.decoders[kind].decode(bytes, { stream: true });
    if (this.marker && text.includes(this.marker)) {
      this.flush();
      this.writes = this.length = 0;
      return send({ kind: "marked", text });
    }
    if (this.length > floodLength) return;
    if (kind !== this.pending.kind) this.flush();
    this.pending = { kind, text: this.pending.text + (this.marker ? text.slice(0, floodLength - this.length) : text) };
    if (this.marker) this.length += text.length;
    if (this.length > floodLength) {
      this.flush();
      send({ kind: "flood" });
    } else if (++this.writes < promptWrites || performance.now() > this.sentAt + batchMilliseconds) {
      this.flush();
    }
  }

  flush() {
    if (this.pending.text) send(this.pending);
    this.pending.text = "";
    this.sentAt = performance.now();
  }
}

let copiesRunning = 0;

/** Lets an exercise's check run its program again, under supervision. See child_js.go in package exercise. */
function runAgain(job: Job, variables: string, input: string, marker: string, onEnd: (printed: string, status: number) => void) {
  const keptLength = 16_000_000, stop = new AbortController();
  const env = { ...job.env, COURSE_DISPLAY: "", ...Object.fromEntries(variables.split(" ").map((pair) => pair.split("="))) };
  let printed = "";
  const collect = (output: Output) => {
    printed += output.kind === "flood" ? "\n" : output.text;
    if (printed.length > keptLength) printed = printed.slice(-keptLength / 2);
  };
  copiesRunning++;
  void runProcess(location.href, { ...job, env, input, marker }, collect, stop.signal).then(({ status }) => status, () => 1).then((status) => {
    copiesRunning--;
    onEnd(printed, status);
  });
  return () => stop.abort();
}

async function run(job: Job, moreFiles: Promise<Files>) {
  const printer = new Printer(job.marker);
  const files = new FileSystem(job.files, job.input ?? "", (stream, bytes) => printer.write(stream, bytes));
  const exit = (status: number) => {
    printer.flush();
    send({ kind: "exit", status, product: job.product ? files.contentOf(job.product) : undefined });
  };
  // The browser's own stack runs out long before Go's would.
  const crash = (cause: unknown) => {
    const what = /call stack|recursion/i.test(String(cause)) ? "stack overflow" : String(cause);
    send({ kind: "stderr", text: `\nfatal error: ${what}\n` });
    exit(2);
  };
  addEventListener("unhandledrejection", (event) => crash(event.reason));
  addEventListener("error", (event) => {
    event.preventDefault();
    crash(event.message);
  });

  importScripts("wasm_exec.js");
  files.install();
  Object.assign(globalThis, { runAgain: runAgain.bind(null, job) });
  const go = Object.assign(new Go(), { argv: job.args, env: job.env, exit });
  const instance = await WebAssembly.instantiate(job.program, go.importObject);
  files.add(await moreFiles);

  // This timer fires only while Go waits. If it waits for nothing, the event 0 makes it report its deadlock.
  const watch = setInterval(() => {
    printer.flush();
    if (go._scheduledTimeouts.size > 0 || copiesRunning > 0) return;
    go._pendingEvent = { id: 0 };
    go._resume();
  }, 100);
  await go.run(instance);
  clearInterval(watch);
}

// The first message is the job, and the second has the rest of its files.
onmessage = ({ data: job }: MessageEvent<Job>) => {
  const moreFiles = new Promise<Files>((resolve) => {
    onmessage = ({ data }: MessageEvent<Files>) => resolve(data);
  });
  void run(job, moreFiles);
};
