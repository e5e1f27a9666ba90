"""The toolchain, which is one executable."""

# A string, since Bazel 4 takes no Label in toolchains.
TOOLCHAIN_TYPE = str(Label("//bazel:toolchain_type"))

def _executable_impl(ctx):
    return [platform_common.ToolchainInfo(grafter = ctx.executable.grafter)]

_executable = rule(
    implementation = _executable_impl,
    attrs = {"grafter": attr.label(allow_files = True, cfg = "exec", executable = True, mandatory = True)},
)

def gf_toolchain(name, grafter, **kwargs):
    """Declares a toolchain, to be named in register_toolchains.

    Args:
      name: The name of the toolchain.
      grafter: The executable, of the same release as the rules.
      **kwargs: Attributes of Bazel's toolchain rule, such as exec_compatible_with.
    """
    _executable(name = name + "_executable", grafter = grafter, tags = ["manual"], visibility = ["//visibility:public"])
    native.toolchain(name = name, toolchain = name + "_executable", toolchain_type = TOOLCHAIN_TYPE, **kwargs)
