"""The rule gf_grammar."""

load(":action.bzl", "new_args", "run")
load(":formats.bzl", "output_names")
load(":settings.bzl", "SETTING_ATTRS", "add_settings")
load(":sources.bzl", "GfInfo", "collect_sources", "source_attrs")
load(":toolchain.bzl", "TOOLCHAIN_TYPE")

def _compile(ctx, sources, outputs):
    report = ctx.actions.declare_file(ctx.label.name + ".gf-report")
    unused = ctx.actions.declare_file(ctx.label.name + ".gf-unused")
    args = new_args(ctx, "build", sources)
    args.add_all(ctx.attr.formats, format_each = "--format=%s")
    args.add_all(outputs, format_each = "--output=%s")
    args.add(report, format = "--report=%s")
    args.add(unused, format = "--unused=%s")
    add_settings(ctx, args)
    run(
        ctx,
        args,
        inputs = depset(ctx.files.data, transitive = [sources.files]),
        outputs = outputs + [report, unused],
        unused_inputs_list = unused,
        mnemonic = "GfCompile",
        progress_message = "Compiling GF grammar %s" % ctx.label,
    )
    return report

def _validate(ctx, report):
    passed = ctx.actions.declare_file(ctx.label.name + ".gf-passed")
    args = new_args(ctx, "validate").add(report, format = "--report=%s").add(passed, format = "--output=%s")
    if ctx.attr.werror:
        args.add("--werror")
    run(
        ctx,
        args,
        inputs = [report],
        outputs = [passed],
        mnemonic = "GfValidate",
        progress_message = "Validating GF grammar %s" % ctx.label,
    )
    return passed

def _gf_grammar_impl(ctx):
    if not ctx.files.srcs:
        fail("srcs has no .gf file")
    sources = collect_sources(ctx)
    concretes = [src.basename[:-len(".gf")] for src in ctx.files.srcs]
    groups, outputs = {}, []
    for format, names in output_names(ctx.attr.formats, concretes, ctx.attr.abstract).items():
        # A folder for each target lets two targets compile modules of one name.
        files = [ctx.actions.declare_file(ctx.label.name + "/" + name) for name in names]
        groups[format] = depset(files)
        outputs += files
    passed = _validate(ctx, _compile(ctx, sources, outputs))
    return sources.providers + [
        DefaultInfo(files = depset(outputs), runfiles = ctx.runfiles(outputs)),
        OutputGroupInfo(_validation = depset([passed]), **groups),
    ]

gf_grammar = rule(
    doc = "Compiles concrete modules. A validation action shows their warnings.",
    implementation = _gf_grammar_impl,
    attrs = dict(
        source_attrs("The concrete modules to compile.").items() + SETTING_ATTRS.items(),
        formats = attr.string_list(doc = "The formats to write. Each has an output group.", default = ["regulus"], allow_empty = False),
        abstract = attr.string(doc = "The name of the abstract module, for the formats whose file is named after it."),
    ),
    provides = [GfInfo],
    toolchains = [TOOLCHAIN_TYPE],
)
