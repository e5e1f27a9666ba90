"""The module extension for MODULE.bazel. docs/bazel.md is its manual."""

load("//bazel/private:extension.bzl", _grafter = "grafter")

grafter = _grafter
