/** The words of a name in any case, in lower case. A digit stays with the word before it. */
export function wordsOf(name: string): string[] {
  const parted = name
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .replace(/([A-Z])([A-Z][a-z]{2})/g, "$1_$2");
  return parted
    .toLowerCase()
    .split("_")
    .filter((word) => word !== "");
}

export function toSnakeCase(name: string): string {
  return wordsOf(name).join("_");
}

export function toPascalCase(name: string): string {
  return wordsOf(name)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("");
}
