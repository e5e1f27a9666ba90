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
        text: "^inline: |^SA1019: .* Use github.com/bazel-contrib/bazel-gazelle/v2/"
        linters: [govet, staticcheck]
formatters:
  enable: [gofmt]
