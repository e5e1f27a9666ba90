"""The rule gf_treebank."""

load(":action.bzl", "new_args", "run")
load(":settings.bzl", "SETTING_ATTRS", "add_settings")
load(":sources.bzl", "collect_sources", "source_attrs")
load(":toolchain.bzl", "TOOLCHAIN_TYPE")

def _gf_treebank_impl(ctx):
    if len(ctx.files.srcs) != 1:
        fail("srcs must be one concrete module")
    sources = collect_sources(ctx)
    output = ctx.actions.declare_file(ctx.label.name + "." + ctx.attr.format)
    unused = ctx.actions.declare_file(ctx.label.name + ".gf-unused")
    args = new_args(ctx, "treebank", sources)
    args.add_all(ctx.files.trees, format_each = "--trees=%s")
    args.add_all(ctx.files.labels, format_each = "--labels=%s")
    args.add(ctx.attr.format, format = "--format=%s")
    args.add(output, format = "--output=%s")
    args.add(unused, format = "--unused=%s")
    args.add_all(["--" + name for name in ["collapse", "text", "werror"] if getattr(ctx.attr, name)])
    add_settings(ctx, args)
    run(
        ctx,
        args,
        inputs = depset(ctx.files.trees + ctx.files.labels + ctx.files.data, transitive = [sources.files]),
        outputs = [output, unused],
        unused_inputs_list = unused,
        mnemonic = "GfTreebank",
        progress_message = "Building treebank %s" % ctx.label,
    )
    return [DefaultInfo(files = depset([output]), runfiles = ctx.runfiles([output]))]

gf_treebank = rule(
    doc = "Turns abstract syntax trees into dependency trees, as `grafter deps` does.",
    implementation = _gf_treebank_impl,
    attrs = dict(
        source_attrs("One concrete module.").items() + SETTING_ATTRS.items(),
        trees = attr.label_list(doc = "Files with one tree on each line.", allow_files = True, allow_empty = False, mandatory = True),
        labels = attr.label_list(doc = "Label files. An earlier one wins.", allow_files = True),
        format = attr.string(doc = "The format, and the output's extension.", default = "conllu", values = ["conllu", "dot", "svg"]),
        text = attr.bool(doc = "Whether the lines of `trees` are sentences to parse."),
        collapse = attr.bool(doc = "Whether to leave out the words that have no function of their own."),
    ),
    toolchains = [TOOLCHAIN_TYPE],
)
