import js from "@eslint/js";
import typescript from "typescript-eslint";

export default [
  // These three are older than the checks, and stay as they were written.
  { ignores: ["build/", "notebooks/show/web/{draw,option,picture}.js"] },
  js.configs.recommended,
  // The page's scripts share one scope, in which the type check finds any undefined name.
  { files: ["**/*.js"], languageOptions: { sourceType: "script" }, rules: { "no-undef": "off", "eqeqeq": "error", "prefer-const": "error" } },
  ...typescript.configs.strict.map((config) => ({ ...config, files: ["**/*.ts"] })),
];
