"""The rule gf_test."""

load(":action.bzl", "new_args")
load(":settings.bzl", "SETTING_ATTRS", "add_settings")
load(":sources.bzl", "collect_sources", "source_attrs")
load(":toolchain.bzl", "TOOLCHAIN_TYPE")

_SCRIPT = """#!/bin/sh
exec %s action check --junit="$XML_OUTPUT_FILE" @%s
"""

def _quote(file):
    return "'./%s'" % file.short_path.replace("'", "'\\''")

def _gf_test_impl(ctx):
    if not ctx.files.srcs:
        fail("srcs has no .gf file")
    sources = collect_sources(ctx)
    args = new_args(ctx, None, sources, in_runfiles = True)
    if ctx.attr.werror:
        args.add("--werror")
    args.add_all([file.short_path for file in ctx.files.cases], format_each = "--case=%s")
    add_settings(ctx, args, in_runfiles = True)
    params = ctx.actions.declare_file(ctx.label.name + ".gf-params")
    ctx.actions.write(params, args)

    grafter = ctx.toolchains[TOOLCHAIN_TYPE].grafter
    script = ctx.actions.declare_file(ctx.label.name + ".sh")
    ctx.actions.write(script, _SCRIPT % (_quote(grafter), _quote(params)), is_executable = True)
    runfiles = ctx.runfiles([grafter, params] + ctx.files.cases + ctx.files.data, transitive_files = depset(transitive = [sources.files]))
    return [DefaultInfo(executable = script, runfiles = runfiles)]

gf_test = rule(
    doc = "Passes if `grafter check` passes on its modules, and `grafter test` on its cases.",
    implementation = _gf_test_impl,
    attrs = dict(source_attrs("The modules to check.").items() + SETTING_ATTRS.items() + [
        ("cases", attr.label_list(doc = "Files for `grafter test`. Their languages are `srcs`.", allow_files = True)),
    ]),
    test = True,
    toolchains = [TOOLCHAIN_TYPE],
)
