version: "2"
linters:
  default: standard
  enable: [errorlint, misspell, nolintlint, unconvert, wastedassign]
  settings:
    misspell:
      ignore-rules: [misspelt]
  exclusions:
    presets: [std-error-handling]
    rules:
      # Gazelle asks for its version 2 to be imported, which has no stable release.
      - path: gazelle/
        linters: [govet]
        text: "^inline: "
formatters:
  enable: [gofmt]
