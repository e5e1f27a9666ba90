"""The rules gf_test and gf_format_test."""

load(":action.bzl", "new_args")
load(":settings.bzl", "SETTING_ATTRS", "add_settings")
load(":sources.bzl", "collect_sources", "source_attrs")
load(":toolchain.bzl", "TOOLCHAIN_TYPE")

def _test(ctx, args, files):
    """Makes grafter itself the test. It knows that by its name, and finds its arguments beside it."""
    params = ctx.actions.declare_file(ctx.label.name + ".gf-params")
    ctx.actions.write(params, args)

    grafter = ctx.toolchains[TOOLCHAIN_TYPE].grafter
    suffix = ".exe" if grafter.extension == "exe" else ""
    executable = ctx.actions.declare_file(ctx.label.name + ".gf-test" + suffix)
    ctx.actions.symlink(output = executable, target_file = grafter, is_executable = True)
    return [DefaultInfo(executable = executable, runfiles = ctx.runfiles([params], transitive_files = files))]

def _gf_test_impl(ctx):
    sources = collect_sources(ctx)
    if not sources.srcs:
        fail("srcs has no grammar")
    args = new_args(ctx, "check", sources.srcs, sources, in_runfiles = True)
    if ctx.attr.werror:
        args.add("--werror")
    args.add_all([file.short_path for file in ctx.files.cases], format_each = "--case=%s")
    add_settings(ctx, args, in_runfiles = True)
    return _test(ctx, args, depset(sources.srcs + ctx.files.cases + ctx.files.data, transitive = [sources.files]))

gf_test = rule(
    doc = "Passes if `grafter check` passes on its modules, and `grafter test` on its cases.",
    implementation = _gf_test_impl,
    attrs = dict(source_attrs("The modules, BNF files and PGF files to check.").items() + SETTING_ATTRS.items() + [
        ("cases", attr.label_list(doc = "Files for `grafter test`. Their languages are `srcs`.", allow_files = True)),
    ]),
    test = True,
    toolchains = [TOOLCHAIN_TYPE],
)

def _gf_format_test_impl(ctx):
    modules = [src for src in ctx.files.srcs if src.extension == "gf"]
    if not modules:
        fail("srcs has no .gf file")
    return _test(ctx, new_args(ctx, "format", modules, in_runfiles = True), depset(modules))

gf_format_test = rule(
    doc = "Passes if `grafter fmt --check` does. `bazel run` with `-- --write` rewrites the files.",
    implementation = _gf_format_test_impl,
    attrs = {"srcs": attr.label_list(doc = "The modules.", allow_files = [".gf"], mandatory = True, allow_empty = False)},
    test = True,
    toolchains = [TOOLCHAIN_TYPE],
)
