- id: wdl-lint
  name: wdl-lint
  description: Checks and lints WDL.
  entry: wdl-lint lint
  language: node
  files: \.wdl$
  # One process checks each import once.
  require_serial: true
- id: wdl-lint-format
  name: wdl-lint format
  description: Formats WDL.
  entry: wdl-lint format --write
  language: node
  files: \.wdl$
