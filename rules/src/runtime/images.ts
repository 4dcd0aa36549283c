/** The parts of a Docker image's name. Nothing for `*`, another protocol, or what is malformed. */
export function parseImage(
  uri: string,
): { tag: string | undefined; digest: string | undefined } | undefined {
  const match = /^(?:docker:\/\/)?(?:[^\s/@]+\/)*[^\s/:@*]+(?::([^\s/:@]+))?(?:@(\w+:\w+))?$/.exec(
    uri,
  );
  return match ? { tag: match[1], digest: match[2] } : undefined;
}
