// From a cell to its program: compose, compile, link and run.

import { runProcess, type Bytes, type Files, type Job, type Output } from "./process";
import { Toolchain, type Tool } from "./toolchain";

/** As cells.Error has it. */
interface Fault {
  Cell: number;
  Line: number;
  Cause: string;
}

/** The composer's reply. */
interface Composition {
  Whole: Program;
  Least: Program;
  Skipped: Fault[] | null;
  Fault: Fault | null;
}

interface Program {
  Source: string;
  Imports: string[];
  Missing: Fault | null;
}

/** Who is told how a run goes. Positions in all of its texts read cell-7:3. */
export interface Listener {
  stage(text: string): void;
  remark(text: string): void;
  output(output: Output): void;
}

/** A mistake in the reader's code. */
export class CodeError extends Error {}

export const displayMarker = `\u001e${Math.random()}`;
export const toolchain = new Toolchain();

const workerScript = "assets/worker.js", sourceFile = "/build/main.go", memoryPages = 16384; // 1 GB

const describe = (fault: Fault) => `cell-${fault.Cell}:${fault.Line}: ${fault.Cause}`;

/** Waits for something that goes on regardless, such as a download, unless the signal aborts first. */
function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal) {
  return new Promise<T>((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener("abort", () => reject(signal.reason));
    promise.then(resolve, reject);
  });
}

type ToolJob = Omit<Job, "program" | "env">;

async function runTool(tool: Tool, job: ToolJob, signal: AbortSignal, moreFiles?: Promise<Files>) {
  const program = await unlessAborted(toolchain.tool(tool), signal);
  const env = { GOOS: "js", GOARCH: "wasm", GOROOT: "/go", GOGC: "off", GOMEMLIMIT: "700MiB" };
  let printed = "";
  const collect = (output: Output) => (printed += "text" in output ? output.text : "");
  const exit = await runProcess(workerScript, { ...job, program, env }, collect, signal, moreFiles);
  if (exit.status !== 0) throw new CodeError(printed.trim());
  return { printed, product: exit.product ?? new Uint8Array() };
}

/** A tool that is waiting for the rest of its files. Given those, it runs, and returns its product. */
type ReadyTool = (moreFiles: Files) => Promise<Bytes>;

/** Starting a tool takes a while, so that is done while the one before it works. */
function readyTool(tool: Tool, job: ToolJob, signal: AbortSignal): ReadyTool {
  let supply: (files: Files) => void;
  const ended = runTool(tool, job, signal, new Promise((resolve) => (supply = resolve)));
  ended.catch(() => undefined); // it is aborted if the run never gets to it
  return async (moreFiles) => {
    supply(moreFiles);
    return (await ended).product;
  };
}

function readyCompiler(signal: AbortSignal) {
  const args = ["compile", "-p", "main", "-complete", "-dwarf=false", "-importcfg", "/build/imports", "-pack", "-o", "/build/main.a", sourceFile];
  return readyTool("compile", { args, files: {}, product: "/build/main.a" }, signal);
}

function readyLinker(files: Files, signal: AbortSignal) {
  const args = ["link", "-s", "-w", "-importcfg", "/build/imports", "-o", "/build/cell", "/build/main.a"];
  return readyTool("link", { args, files, product: "/build/cell" }, signal);
}

async function askComposer<Reply>(request: { Cells: string[] } | { Format: string }, files: Files, signal: AbortSignal) {
  return JSON.parse((await runTool("composer", { args: ["composer"], files, input: JSON.stringify(request) }, signal)).printed) as Reply;
}

/** Lays out the source of the cell with this number as gofmt does. */
export async function format(source: string, cell: number, signal: AbortSignal) {
  const reply = await askComposer<{ Source: string; Fault: Fault | null }>({ Format: source }, {}, signal);
  if (reply.Fault) throw new CodeError(describe({ ...reply.Fault, Cell: cell }));
  return reply.Source;
}

/** Lays archives out as the compiler and the linker want them. A light one stands for its whole package. */
function packageFiles(archives: [string, Bytes][]): Files {
  const lines = archives.map(([name]) => `packagefile ${name.replace(/#light$/, "")}=/pkg/${name}.a\n`);
  return {
    ...Object.fromEntries(archives.map(([name, archive]) => [`/pkg/${name}.a`, archive])),
    "/build/imports": new TextEncoder().encode(lines.join("")),
  };
}

/** A program that has compiled. */
interface Compiled {
  source: Bytes;
  link(): Promise<Bytes>;
}

async function compile(program: Program, compiler: ReadyTool, signal: AbortSignal): Promise<Compiled> {
  if (program.Missing) throw new CodeError(describe(program.Missing));
  const archives = Object.entries(await unlessAborted(toolchain.archives(program.Imports), signal));
  const imported = archives.filter(([name]) => program.Imports.includes(name)); // the compiler reads no others
  const source = new TextEncoder().encode(program.Source);
  const compiling = compiler({ ...packageFiles(imported), [sourceFile]: source });
  const linker = readyLinker(packageFiles(archives), signal), archive = await compiling;
  return { source, link: () => linker({ "/build/main.a": archive }) };
}

/** A mistake in a declaration above stops only the cells that need that declaration. */
async function compileWhatIsSound({ Whole, Least }: Composition, compiler: ReadyTool, cell: number, listener: Listener, signal: AbortSignal) {
  try {
    return await compile(Whole, compiler, signal);
  } catch (error) {
    const isAbove = (line: string) => /cell-\d+:/.test(line) && !line.includes(`cell-${cell}:`);
    const faultsAbove = error instanceof CodeError ? error.message.split("\n").filter(isAbove) : [];
    if (faultsAbove.length === 0 || Least.Source === Whole.Source) throw error;
    const compiled = await compile(Least, readyCompiler(signal), signal);
    listener.remark(`A cell above does not compile, though this one does not need it: ${faultsAbove[0]}`);
    return compiled;
  }
}

/** Go's linker lets a program's memory grow to 4 GB. This gives the module's memory section a maximum. */
function withMemoryLimit(module: Bytes) {
  const memorySection = 5, hasMaximum = 1;
  let at = 8; // past the magic number and the version
  const readNumber = () => {
    let value = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      more = module[at] >= 0x80;
      value += (module[at++] & 0x7f) * 2 ** shift;
    }
    return value;
  };
  const written = (value: number) => [0, 7, 14].map((shift) => ((value >> shift) & 0x7f) | (shift < 14 ? 0x80 : 0));
  while (module[at] !== memorySection) {
    at++;
    const size = readNumber();
    at += size;
  }
  const start = at++, size = readNumber(), end = at + size;
  at += 2; // past the count of memories, which is 1, and its flag
  const least = readNumber(), section = [1, hasMaximum, ...written(least), ...written(Math.max(least, memoryPages))];
  return new Blob([module.subarray(0, start), new Uint8Array([memorySection, section.length, ...section]), module.subarray(end)]).arrayBuffer();
}

/** Composes, compiles and links the last of some cells. No tool's worker outlives it. */
async function build(sources: string[], files: Files, listener: Listener, runSignal: AbortSignal) {
  const tools = new AbortController(), signal = tools.signal, stop = () => tools.abort(runSignal.reason);
  runSignal.throwIfAborted();
  runSignal.addEventListener("abort", stop);
  try {
    listener.stage("Compiling");
    const composing = askComposer<Composition>({ Cells: sources }, files, signal), compiler = readyCompiler(signal);
    const composition = await composing;
    for (const fault of composition.Skipped ?? []) listener.remark(`A cell above has a mistake, so its declarations are left out: ${describe(fault)}`);
    if (composition.Fault) throw new CodeError(describe(composition.Fault));
    const compiled = await compileWhatIsSound(composition, compiler, sources.length, listener, signal);

    listener.stage("Linking");
    return { source: compiled.source, program: await WebAssembly.compile(await withMemoryLimit(await compiled.link())) };
  } finally {
    runSignal.removeEventListener("abort", stop);
    tools.abort();
  }
}

/** Runs the last of some cells, with the declarations of those before it, and returns its exit status. */
export async function runCell(sources: string[], listener: Listener, signal: AbortSignal) {
  listener.stage("Loading Go");
  const [files] = await unlessAborted(Promise.all([toolchain.files(), ...(["composer", "compile", "link"] as const).map((tool) => toolchain.tool(tool))]), signal);
  const { source, program } = await build(sources, files, listener, signal);

  listener.stage("Running");
  const env = { COURSE_DISPLAY: displayMarker, COURSE_SOURCE: sourceFile, COURSE_CLAIMS: "remark", COURSE_ENGINE: "assets/engine.js" };
  const job = { program, args: ["cell"], env, files: { ...files, [sourceFile]: source }, marker: displayMarker };
  return (await runProcess(workerScript, job, (output) => listener.output(output), signal)).status;
}
