// Files in memory, behind the part of Node's interface that Go's package syscall calls.
// A folder exists if some file is in it. What a program writes ends with its worker.

import type { Bytes, Files } from "./process";

type Print = (stream: "stdout" | "stderr", bytes: Uint8Array) => void;

class MemoryFile {
  size: number;

  constructor(public bytes: Bytes = new Uint8Array()) {
    this.size = bytes.length;
  }

  resize(size: number) {
    if (size > this.bytes.length) {
      const larger = new Uint8Array(Math.max(size, 2 * this.bytes.length));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes.fill(0, size, this.size);
    this.size = size;
  }
}

interface Opened {
  file?: MemoryFile; // none for a folder
  position: number;
  appends?: boolean;
}

const flags = { O_WRONLY: 1, O_RDWR: 2, O_CREAT: 64, O_EXCL: 128, O_TRUNC: 512, O_APPEND: 1024, O_DIRECTORY: 65536 };
const workingFolder = "/notebooks", largestFile = 1 << 28;

function fail(code: string): never {
  throw Object.assign(new Error(code), { code });
}

function absolute(path: string) {
  const parts: string[] = [];
  for (const part of (path.startsWith("/") ? path : `${workingFolder}/${path}`).split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return `/${parts.join("/")}`;
}

function describe(file?: MemoryFile) {
  const unused = { dev: 0, ino: 0, nlink: 1, uid: 0, gid: 0, rdev: 0, blksize: 4096, blocks: 0, atimeMs: 0, mtimeMs: 0, ctimeMs: 0 };
  return { ...unused, mode: file ? 0o100644 : 0o40755, size: file?.size ?? 0, isDirectory: () => !file };
}

export class FileSystem {
  private files = new Map<string, MemoryFile>();
  private folders = new Set([workingFolder, "/tmp"]);
  private opened: Opened[];

  constructor(files: Files, input: string, private print: Print) {
    this.add(files);
    this.opened = [input, "", ""].map((text) => ({ file: new MemoryFile(new TextEncoder().encode(text)), position: 0 }));
  }

  add(files: Files) {
    for (const [path, bytes] of Object.entries(files)) this.files.set(path, new MemoryFile(bytes));
  }

  contentOf(path: string) {
    const file = this.files.get(path);
    return file?.bytes.slice(0, file.size);
  }

  /** Replaces those of wasm_exec.js's stand-ins that we have something better for. The others fail as not implemented. */
  install() {
    const host = globalThis as unknown as Record<"fs" | "process" | "path", object>;
    Object.assign(host.process, { cwd: () => workingFolder });
    Object.assign(host.path, { resolve: absolute });
    Object.assign(host.fs, { constants: flags, writeSync: (fd: number, bytes: Uint8Array) => this.write(fd, bytes, null) });
    for (const [name, call] of Object.entries(this.calls())) {
      Object.assign(host.fs, { [name]: withCallback(call) });
    }
  }

  private calls() {
    return {
      open: (path: string, mode: number) => this.open(absolute(path), mode),
      close: () => null,
      read: (fd: number, into: Uint8Array, _offset: number, _length: number, at: number | null) => this.read(fd, into, at),
      write: (fd: number, bytes: Uint8Array, _offset: number, _length: number, at: number | null) => this.write(fd, bytes, at),
      ftruncate: (fd: number, size: number) => this.opened[fd].file?.resize(size),
      fstat: (fd: number) => describe(this.opened[fd].file),
      stat: (path: string) => describe(this.find(absolute(path))),
      lstat: (path: string) => describe(this.find(absolute(path))),
      readdir: (path: string) => this.list(absolute(path)),
      mkdir: (path: string) => void this.folders.add(absolute(path)),
      unlink: (path: string) => this.files.delete(absolute(path)) || fail("ENOENT"),
      rmdir: (path: string) => this.folders.delete(absolute(path)) || fail("ENOENT"),
    };
  }

  private list(folder: string) {
    const prefix = folder.replace(/\/?$/, "/");
    const within = [...this.files.keys(), ...this.folders].filter((path) => path.startsWith(prefix));
    return [...new Set(within.map((path) => path.slice(prefix.length).split("/")[0]))];
  }

  /** Returns a file, or nothing for a folder. */
  private find(path: string) {
    if (!this.files.has(path) && !this.folders.has(path) && this.list(path).length === 0) fail("ENOENT");
    return this.files.get(path);
  }

  private open(path: string, mode: number) {
    if (mode & flags.O_EXCL && this.files.has(path)) fail("EEXIST");
    if (mode & flags.O_TRUNC || (mode & flags.O_CREAT && !this.files.has(path))) this.files.set(path, new MemoryFile());
    return this.opened.push({ file: this.find(path), position: 0, appends: (mode & flags.O_APPEND) !== 0 }) - 1;
  }

  private read(fd: number, into: Uint8Array, at: number | null) {
    const opened = this.opened[fd], file = opened.file ?? fail("EISDIR"), from = at ?? opened.position;
    const bytes = file.bytes.subarray(from, Math.min(file.size, from + into.length));
    into.set(bytes);
    if (at === null) opened.position += bytes.length;
    return bytes.length;
  }

  private write(fd: number, bytes: Uint8Array, at: number | null) {
    if (fd === 1 || fd === 2) {
      this.print(fd === 1 ? "stdout" : "stderr", bytes);
      return bytes.length;
    }
    const opened = this.opened[fd], file = opened.file ?? fail("EISDIR"), from = opened.appends ? file.size : at ?? opened.position;
    if (from + bytes.length > largestFile) fail("ENOSPC");
    file.resize(Math.max(file.size, from + bytes.length));
    file.bytes.set(bytes, from);
    if (at === null) opened.position = from + bytes.length;
    return bytes.length;
  }
}

/** Go passes a callback as the last argument, which takes an error or else the result. */
function withCallback(call: (...args: never[]) => unknown) {
  return (...args: unknown[]) => {
    const done = args.pop() as (error: unknown, result?: unknown) => void;
    let result;
    try {
      result = call(...(args as never[]));
    } catch (error) {
      return done(error instanceof Error && typeof (error as { code?: unknown }).code === "string" ? error : Object.assign(new Error(String(error)), { code: "EIO" }));
    }
    done(null, result);
  };
}
