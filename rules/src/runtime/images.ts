/** The parts of a Docker image's name. Nothing for `*`, another protocol, or what is malformed. */
export function parseImage(
  uri: string,
): { tag: string | undefined; digest: string | undefined } | undefined {
  const match = /^(?:docker:\/\/)?(?:[^\s/@]+\/)*[^\s/:@*]+(?::([^\s/:@]+))?(?:@(\w+:\w+))?$/.exec(
    uri,
  );
  return match ? { tag: match[1], digest: match[2] } : undefined;
}

/** What is wrong with the name of a Docker image, in words that follow "this image name". */
export function imageProblem(uri: string): string | undefined {
  if (/^https?:\/\//.test(uri) && !/\.(?:sif|simg|img)$/.test(uri))
    return "begins with a URL scheme; remove the `http://` or `https://`";
  const name = uri.replace(/^docker:\/\//, "");
  // Other protocols, paths and Apptainer's files are not Docker's names.
  if (/^$|^\*$|^[./]|^[\w-]+:\/\/|\.(?:sif|simg|img|sqsh|tar|gz)$/.test(name)) return undefined;
  if (/\s/.test(name)) return "contains white space; remove it";
  const image = name.length > 1000 ? undefined : parseImage(name);
  if (!image || (image.tag !== undefined && !/^\w[\w.-]*$/.test(image.tag)))
    return "is not of the form `registry/name:tag` or `registry/name@sha256:digest`";
  const path = name
    .replace(/@.*/, "")
    .replace(/:[^/]*$/, "")
    .split("/");
  const hasRegistry = path.length > 1 && /[.:A-Z]/.test(path[0] ?? "");
  if (/[A-Z]/.test(path.slice(hasRegistry ? 1 : 0).join("/")))
    return "has capital letters before its tag, which Docker rejects; write that part in lower case";
  const version = /[a-z]\.(v?\d+(?:\.\d+)+|latest)$/.exec(name)?.[1];
  if (version === undefined || image.tag !== undefined) return undefined;
  return `has no tag, because \`${version}\` follows a dot; write \`:${version}\``;
}
