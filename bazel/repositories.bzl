"""Repository rules, for WORKSPACE or for use_repo_rule in MODULE.bazel. docs/bazel.md is their manual."""

load("//bazel/private:host_go.bzl", _gf_host_go_toolchain = "gf_host_go_toolchain")
load("//bazel/private:rgl_repository.bzl", _gf_rgl = "gf_rgl")

gf_host_go_toolchain = _gf_host_go_toolchain
gf_rgl = _gf_rgl
