"""The rule gf_library."""

load(":action.bzl", "new_args", "run")
load(":sources.bzl", "GfInfo", "collect_sources", "source_attrs")
load(":toolchain.bzl", "TOOLCHAIN_TYPE")

def _gf_library_impl(ctx):
    sources = collect_sources(ctx)
    validations = []
    if sources.srcs:
        unused = ctx.actions.declare_file(ctx.label.name + ".gf-unused")
        validations.append(unused)

        # Warnings are left to the grammars, which have the settings and would say them again.
        args = new_args(ctx, "check", sources.srcs, sources).add("--quiet").add(unused, format = "--unused=%s")
        run(
            ctx,
            args,
            inputs = depset(sources.srcs, transitive = [sources.files]),
            outputs = [unused],
            unused_inputs_list = unused,
            mnemonic = "GfCheck",
            progress_message = "Checking GF library %s" % ctx.label,
        )
    return sources.providers + [
        DefaultInfo(files = depset(ctx.files.srcs)),
        OutputGroupInfo(_validation = depset(validations)),
    ]

gf_library = rule(
    doc = "GF modules for other targets to import. A validation action checks them for errors.",
    implementation = _gf_library_impl,
    attrs = source_attrs("The modules.", mandatory = False, extensions = [".gf"]),
    provides = [GfInfo],
    toolchains = [TOOLCHAIN_TYPE],
)
