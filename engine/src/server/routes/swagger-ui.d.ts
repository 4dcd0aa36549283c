declare module "swagger-ui-dist/*" {
  /** The build takes the file in as text. */
  const text: string;
  export default text;
}
