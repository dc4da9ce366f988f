// From the registry, by tools/generate_lists.py.
export const LANGUAGES = [
  "python",
  "javascript",
  "javascriptreact",
  "typescript",
  "typescriptreact",
  "json",
  "jsonc",
  "json5",
  "css",
  "scss",
  "less",
  "yaml",
  "dockercompose",
  "github-actions-workflow",
  "markdown",
  "toml",
];

/** The characters that format as they are typed. */
export const TRIGGERS = {
  python: "\n",
  javascript: "};",
  javascriptreact: "};",
  typescript: "};",
  typescriptreact: "};",
  json: "}",
  jsonc: "}",
  json5: "}",
  css: "};",
  scss: "};",
  less: "};",
};
