"""Rules for Grammatical Framework grammars. docs/bazel.md is their manual."""

load("//bazel/private:grammar.bzl", _gf_grammar = "gf_grammar")
load("//bazel/private:library.bzl", _gf_library = "gf_library")
load("//bazel/private:sources.bzl", _GfInfo = "GfInfo")
load("//bazel/private:test.bzl", _gf_format_test = "gf_format_test", _gf_test = "gf_test")
load("//bazel/private:toolchain.bzl", _gf_toolchain = "gf_toolchain")
load("//bazel/private:treebank.bzl", _gf_treebank = "gf_treebank")

GfInfo = _GfInfo
gf_format_test = _gf_format_test
gf_grammar = _gf_grammar
gf_library = _gf_library
gf_test = _gf_test
gf_toolchain = _gf_toolchain
gf_treebank = _gf_treebank
