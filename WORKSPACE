# Marks the root for workspaces that do not use Bzlmod. They get the rules, and a toolchain that is
# prebuilt or comes from the host's Go; the Go targets need MODULE.bazel.
workspace(name = "grafter")
