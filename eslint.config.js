import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["**/dist/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.cjs"], languageOptions: { sourceType: "commonjs" } },
  { files: ["**/*.ts"], extends: [typescript.configs.recommended] },
  {
    files: ["*/src/**/*.ts", "doc/browser/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-non-null-assertion": "error",
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
      // Packages meet only at their `exports`.
      "no-restricted-imports": ["error", { patterns: ["**/src/**", "**/dist/**"] }],
    },
  },
  // The site's script shares two modules with the code that writes the site.
  { files: ["doc/browser/**/*.ts"], rules: { "no-restricted-imports": "off" } },
);
