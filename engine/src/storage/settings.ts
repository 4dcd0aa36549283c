import type { Schema } from "@wdl-lint/core";

/** The section `run.storage`. */
export interface StorageConfig {
  readonly cache_dir?: string;
  readonly retries?: number;
  readonly url_check?: "error" | "warn";
  /** Local folders, by the URL prefixes whose files they hold. */
  readonly mirrors?: Readonly<Record<string, string>>;
  readonly google?: GoogleConfig;
  readonly s3?: S3Config;
}

export interface GoogleConfig {
  readonly endpoint?: string;
  readonly anonymous?: boolean;
  readonly auth?: object;
  readonly billing_project?: string;
}

export interface S3Config {
  readonly endpoint?: string;
  readonly anonymous?: boolean;
  readonly auth?: object;
  readonly region?: string;
  readonly requester_pays?: boolean;
}

/** The same, with absolute paths. */
export interface StorageSettings extends Omit<StorageConfig, "cache_dir"> {
  /** Without one, downloads are kept in the output folder's `cache`. */
  readonly cacheFolder?: string;
}

const TEXT: Schema = { type: "string", minLength: 1 };
const FLAG: Schema = { type: "boolean" };

/** Sprocket's table of keys. It is declared only for a warning, so its secrets are never read. */
const AUTH: Schema = { type: "object", properties: {} };

export const STORAGE_SECTION: Schema = {
  type: "object",
  properties: {
    cache_dir: TEXT,
    retries: { type: "integer", minimum: 0 },
    url_check: { enum: ["error", "warn"] },
    mirrors: { type: "object", additionalProperties: TEXT },
    google: {
      type: "object",
      properties: { endpoint: TEXT, anonymous: FLAG, auth: AUTH, billing_project: TEXT },
      additionalProperties: false,
    },
    s3: {
      type: "object",
      properties: {
        endpoint: TEXT,
        anonymous: FLAG,
        auth: AUTH,
        region: TEXT,
        requester_pays: FLAG,
      },
      additionalProperties: false,
    },
  },
  additionalProperties: false,
};
