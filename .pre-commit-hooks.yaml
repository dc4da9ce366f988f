- id: softline
  name: softline
  description: Format Python, JavaScript, TypeScript, JSON, CSS, YAML, Markdown and TOML.
  entry: softline format --
  language: python
  files: '(?i)\.(pyi?|[cm]?[jt]s|[jt]sx|jsonc?|css|ya?ml|md|markdown|toml)$'
  require_serial: true
