import js from "@eslint/js";

export default [
  js.configs.recommended,
  // TypeScript finds the names that are not defined, and knows that the report's scripts share one scope.
  { rules: { "no-undef": "off", eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["**/src/report/html/*.js"],
    languageOptions: { sourceType: "script" },
    rules: {
      "no-unused-vars": ["error", { vars: "local" }],
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML", "write"].map((property) => ({
          property,
          message: "Text from cases and implementations must stay text.",
        })),
      ],
    },
  },
];
