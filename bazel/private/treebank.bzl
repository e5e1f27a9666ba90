"""The rule gf_treebank."""

load(":action.bzl", "new_args", "run")
load(":settings.bzl", "SETTING_ATTRS", "add_settings")
load(":sources.bzl", "collect_sources", "source_attrs")
load(":toolchain.bzl", "TOOLCHAIN_TYPE")

_FORMATS = ["conllu", "dot", "json", "scores", "svg"]

def _gf_treebank_impl(ctx):
    sources = collect_sources(ctx)
    if len(sources.srcs) != 1:
        fail("srcs must be one concrete module, BNF file or PGF file")
    if ctx.file.gold and ctx.attr.format != "scores":
        fail("gold needs format = \"scores\"")
    output = ctx.actions.declare_file(ctx.label.name + "." + ctx.attr.format)
    unused = ctx.actions.declare_file(ctx.label.name + ".gf-unused")
    args = new_args(ctx, "treebank", sources.srcs, sources)
    args.add_all(ctx.files.trees, format_each = "--trees=%s")
    args.add_all(ctx.files.labels, format_each = "--labels=%s")
    args.add_all(ctx.files.gold, format_each = "--gold=%s")
    args.add(ctx.attr.format, format = "--format=%s")
    args.add(output, format = "--output=%s")
    args.add(unused, format = "--unused=%s")
    args.add_all(["--" + name for name in ["collapse", "text", "ud2", "werror"] if getattr(ctx.attr, name)])
    add_settings(ctx, args)
    run(
        ctx,
        args,
        inputs = depset(sources.srcs + ctx.files.trees + ctx.files.labels + ctx.files.gold + ctx.files.data, transitive = [sources.files]),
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
        source_attrs("One concrete module, BNF file or PGF file.").items() + SETTING_ATTRS.items(),
        trees = attr.label_list(doc = "Files with one tree on each line.", allow_files = True, allow_empty = False, mandatory = True),
        labels = attr.label_list(doc = "Label files. An earlier one wins.", allow_files = True),
        format = attr.string(doc = "The format, and the output's extension.", default = "conllu", values = _FORMATS),
        gold = attr.label(doc = "A CoNLL-U file for the format `scores` to compare with.", allow_single_file = True),
        text = attr.bool(doc = "Whether the lines of `trees` are sentences to parse."),
        ud2 = attr.bool(doc = "Whether to use the built-in labels and features of Universal Dependencies 2, after `labels`."),
        collapse = attr.bool(doc = "Whether to leave out the words that have no function of their own."),
    ),
    toolchains = [TOOLCHAIN_TYPE],
)
