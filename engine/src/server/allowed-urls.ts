import { SetupError } from "@wdl-lint/core";
import { isCloudUrl, isWebAddress, withoutSecrets } from "../storage/urls.js";
import { isInside } from "../system/file-system.js";

/** Tells whether a URL is at or below one allowed prefix. */
export type UrlPrefix = (url: string) => boolean;

/** Text that some servers read as `..`, although the URL parser does not. */
const HIDDEN_STEP = /%2f|%5c|%25(?:2e|2f|5c)|(?:^|\/)(?:\.|%2e){2}(?:;|%3b)/i;

/** `..` is legal in an object's name, but an HTTP client, a proxy or a local mirror may resolve it. */
const CLOUD_STEP = /(?:^|[/\\])(?:\.|%2e){2}\s*(?:$|[/\\?#])|\p{Cc}/iu;

const CLOUD_URL = /^(gs|s3):\/\/([a-z\d][\w.-]*)(\/[^]*)?$/i;

/** An `http://` or `https://` prefix. */
export function webPrefix(text: string): UrlPrefix {
  const prefix = URL.parse(text);
  if (!prefix || !isWebAddress(text) || prefix.search !== "")
    throw new SetupError(
      `an allowed URL is written like https://host/folder/, unlike \`${withoutSecrets(text)}\``,
    );
  const { origin, pathname } = prefix;
  return (location) => {
    const url = isWebAddress(location) ? URL.parse(location) : null;
    return (
      origin === url?.origin &&
      isWithin(pathname, url.pathname) &&
      (pathname === "/" || !HIDDEN_STEP.test(url.pathname.slice(pathname.length)))
    );
  };
}

/** An `http://`, `https://`, `gs://` or `s3://` prefix. */
export function inputPrefix(text: string): UrlPrefix {
  if (isWebAddress(text)) return webPrefix(text);
  const prefix = isCloudUrl(text) && !/[*?#]/.test(text) ? cloudPathOf(text) : undefined;
  if (prefix === undefined)
    throw new SetupError(
      `an allowed input URL is written like https://host/folder/, gs://bucket/folder/ or s3://bucket/folder/, unlike \`${text}\``,
    );
  const folder = prefix.replace(/\/$/, "");
  return (location) => {
    const path = cloudPathOf(location);
    return path !== undefined && isWithin(folder, path);
  };
}

/** Returns `scheme/bucket/name`, unless the URL is malformed or could lead out of its folder. */
function cloudPathOf(url: string): string | undefined {
  const [, scheme, bucket, name = ""] = CLOUD_URL.exec(url) ?? [];
  if (scheme === undefined || CLOUD_STEP.test(name) || HIDDEN_STEP.test(name)) return undefined;
  return `${scheme.toLowerCase()}/${bucket}${name}`;
}

function isWithin(allowed: string, path: string): boolean {
  return path === allowed || isInside(allowed, path);
}
