"""The actions of gf_grammar: a compile for each unit, a link, and a validation."""

load(":action.bzl", "new_args", "run")
load(":settings.bzl", "add_settings")

def compile_unit(ctx, sources, unit, formats, outputs, piece = None, parts_of = ""):
    """Registers the action that compiles one unit.

    Args:
      ctx: The context of a gf_grammar.
      sources: What collect_sources gave.
      unit: The `srcs` to compile, the `prefix` of its private files, and the `mnemonic` and `message` to show.
      formats: The formats to write.
      outputs: Their files.
      piece: The PGF file to leave for the link, if there is one.
      parts_of: If it names an abstract module, a source that is no language of that one is only checked.

    Returns:
      The report.
    """
    report = ctx.actions.declare_file(unit.prefix + ".gf-report")
    unused = ctx.actions.declare_file(unit.prefix + ".gf-unused")
    pieces = [piece] if piece else []

    # A PGF file imports nothing, so that no source is in the key of its action.
    is_compiled = all([src.extension == "pgf" for src in unit.srcs])
    args = new_args(ctx, "build", unit.srcs, None if is_compiled else sources)
    args.add_all(formats, format_each = "--format=%s")
    args.add_all(outputs, format_each = "--output=%s")
    args.add_all(pieces, format_each = "--piece=%s")
    if parts_of:
        args.add(parts_of, format = "--abstract=%s")
    args.add(report, format = "--report=%s")
    args.add(unused, format = "--unused=%s")
    add_settings(ctx, args)
    args.add_all(ctx.attr.languages, format_each = "--lang=%s")
    run(
        ctx,
        args,
        inputs = depset(unit.srcs + ctx.files.data, transitive = [] if is_compiled else [sources.files]),
        outputs = outputs + pieces + [report, unused],
        unused_inputs_list = unused,
        mnemonic = unit.mnemonic,
        progress_message = unit.message,
    )
    return report

def link(ctx, abstract, reports, pieces, formats, outputs):
    """Registers the action that joins the pieces.

    Args:
      ctx: The context of a gf_grammar.
      abstract: The name of the abstract module.
      reports: Those of the units.
      pieces: The PGF files of the units.
      formats: The formats to write.
      outputs: Their files.

    Returns:
      The report.
    """
    report = ctx.actions.declare_file(ctx.label.name + ".gf-report")
    args = new_args(ctx, "link").add(abstract, format = "--abstract=%s")
    args.add_all(reports, format_each = "--findings=%s")
    args.add_all(formats, format_each = "--format=%s")
    args.add_all(outputs, format_each = "--output=%s")
    args.add(report, format = "--report=%s")
    add_settings(ctx, args)
    run(
        ctx,
        args,
        inputs = reports + pieces,
        outputs = outputs + [report],
        mnemonic = "GfLink",
        progress_message = "Linking GF grammar %s" % ctx.label,
    )
    return report

def validate(ctx, sources, reports):
    """Registers the action that shows the warnings.

    Args:
      ctx: The context of a gf_grammar.
      sources: What collect_sources gave.
      reports: Those of the other actions.

    Returns:
      The file that is written if the warnings pass.
    """
    passed = ctx.actions.declare_file(ctx.label.name + ".gf-passed")

    # What one of several languages takes for a contradiction, another may refute. That takes the sources.
    needs_sources = len(reports) > 1
    args = new_args(ctx, "validate", sources = sources if needs_sources else None)
    args.add_all(reports, format_each = "--findings=%s")

    # The list of unused inputs is the output that Bazel waits for.
    args.add(passed, format = "--unused=%s")
    if ctx.attr.werror:
        args.add("--werror")
    add_settings(ctx, args)
    run(
        ctx,
        args,
        inputs = depset(reports + ctx.files.data, transitive = [sources.files]) if needs_sources else reports,
        outputs = [passed],
        unused_inputs_list = passed,
        mnemonic = "GfValidate",
        progress_message = "Validating GF grammar %s" % ctx.label,
    )
    return passed
