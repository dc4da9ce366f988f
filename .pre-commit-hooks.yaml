# From the registry, by tools/generate_lists.py.
- id: softline
  name: softline
  description: Format files in place.
  entry: softline format --hook
  args: [--]
  language: python
  files: '\.(?i:py|pyw|pyi|ipynb|js|mjs|jsx|cjs|ts|mts|cts|tsx|json|avsc|geojson|gltf|har|sarif|topojson|webmanifest|jsonc|code\-snippets|code\-workspace|sublime\-project|sublime\-settings|json5|importmap|css|scss|less|yaml|yml|md|markdown|html|htm|djhtml|html\.j2|html\.jinja|html\.jinja2|vue|toml)$|(^|/)(\.all\-contributorsrc|\.arcconfig|\.auto\-changelog|\.babelrc|\.c8rc|\.htmlhintrc|\.jscsrc|\.jshintrc|\.jslintrc|\.nycrc|\.swcrc|\.watchmanconfig|\.clang\-format|\.clang\-tidy|\.clangd|\.gemrc|\.lintstagedrc|\.prettierrc|\.releaserc|\.stylelintrc|CITATION\.cff|\*\.html\.j2|\*\.html\.jinja|\*\.html\.jinja2|Pipfile|[^./]+)$'
  require_serial: true
- id: softline-check
  name: softline-check
  description: Fail if a file is not formatted, and change nothing.
  entry: softline format --hook --check
  args: [--]
  language: python
  files: '\.(?i:py|pyw|pyi|ipynb|js|mjs|jsx|cjs|ts|mts|cts|tsx|json|avsc|geojson|gltf|har|sarif|topojson|webmanifest|jsonc|code\-snippets|code\-workspace|sublime\-project|sublime\-settings|json5|importmap|css|scss|less|yaml|yml|md|markdown|html|htm|djhtml|html\.j2|html\.jinja|html\.jinja2|vue|toml)$|(^|/)(\.all\-contributorsrc|\.arcconfig|\.auto\-changelog|\.babelrc|\.c8rc|\.htmlhintrc|\.jscsrc|\.jshintrc|\.jslintrc|\.nycrc|\.swcrc|\.watchmanconfig|\.clang\-format|\.clang\-tidy|\.clangd|\.gemrc|\.lintstagedrc|\.prettierrc|\.releaserc|\.stylelintrc|CITATION\.cff|\*\.html\.j2|\*\.html\.jinja|\*\.html\.jinja2|Pipfile|[^./]+)$'
  require_serial: true
