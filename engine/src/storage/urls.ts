export function isUrl(path: string): boolean {
  return /^(?!file:)[a-z][a-z\d+.-]*:\/\//i.test(path);
}

export function isWebAddress(path: string): boolean {
  return /^https?:\/\//i.test(path);
}

export function isCloudUrl(path: string): boolean {
  return /^(?:gs|s3):\/\//i.test(path);
}

/** Unlike `decodeURIComponent`, it accepts a bare `%`. */
export function percentDecoded(text: string): string {
  return new URLSearchParams(`n=${text.replace(/[+&]/g, encodeURIComponent)}`).get("n") ?? "";
}

/** Why the engine cannot read a URL of this form, in words that follow the URL. */
export function unsupportedUrl(url: string, kind?: "File" | "Directory"): string | undefined {
  if (isCloudUrl(url)) return undefined;
  if (!isWebAddress(url))
    return "cannot be read: the supported URLs are `http://`, `https://`, `gs://` and `s3://`";
  if (!URL.canParse(url)) return "is not a valid URL";
  return kind === "Directory" ? "is a folder, which cannot be downloaded over HTTP" : undefined;
}

/** Removes the user name, password and query from each web address in a text. They can be secrets. */
export function withoutSecrets(text: string): string {
  return text.replace(
    /\b(https?:\/\/)(?:[^\s"/?#]*@)?([^\s"?#]*)(\?[^\s"`\\]*)?/gi,
    (_, scheme: string, address: string, query?: string) =>
      scheme + address + (query === undefined ? "" : "?…"),
  );
}

/** Limits the URLs that one run can read. The server gives one to each submission. */
export interface UrlPolicy {
  allows(url: string): boolean;
  /** Whether the process's cloud credentials can be used. If not, the URL is read anonymously. */
  allowsCredentials(url: string): boolean;
}
