import type { Readable } from "node:stream";
import { RunError } from "../messages/errors.js";
import type { Checksum } from "./checksums.js";

/** A kind of remote storage: a web server, S3 or Google Cloud Storage. */
export interface Store {
  /** Reads the metadata of a file. Throws `NotFound` if there is no such file. */
  describe(url: string): Promise<RemoteFile>;
  /** The sizes of the files below a folder, by their relative paths. The URL ends in a slash. */
  list?(url: string): Promise<Map<string, number>>;
}

export interface RemoteFile {
  /** Identifies the content, across runs. A file without a key is not cached or resumed. */
  readonly key?: string;
  readonly size?: number;
  readonly checksum?: Checksum;
  readonly modified?: Date;
  /** Starts to read at an offset. A server can ignore that, and send the whole file. */
  open(offset: number): Promise<Content>;
}

export interface Content {
  readonly body: Readable;
  readonly offset: number;
  /** The body was decompressed or is a newer version, so `size` and `checksum` do not apply. */
  readonly isUndescribed?: boolean;
}

export class NotFound extends RunError {}

/** The error for an HTTP status. A `RunError` is final, and any other error is worth a retry. */
export function errorForStatus(status: number, detail = ""): Error {
  if (status === 412) return new RunError("it changed while it was being read");
  if (status === 407) return new RunError("the proxy needs a valid user name and password");
  const message = `the server answers ${status}${detail}`;
  if (status === 404) return new NotFound(message);
  return status >= 500 || status === 408 || status === 429
    ? new Error(message)
    : new RunError(message);
}

/** The bucket and the object's name. As in the providers' tools, the name is not percent-decoded. */
export function objectAt(url: string): { bucket: string; name: string } {
  const [, bucket, name = ""] = /^\w+:\/\/([A-Za-z\d][\w.-]*)(?:\/([^]*))?$/.exec(url) ?? [];
  if (bucket === undefined) throw new RunError("it has no valid bucket name");
  if (hasDotSegment(name)) throw new RunError("its path has `.` or `..` as a folder or file name");
  return { bucket, name };
}

export function hasDotSegment(path: string): boolean {
  return /(?:^|\/)\.\.?(?:\/|$)/.test(path);
}
