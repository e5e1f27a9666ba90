"""The rule gf_grammar.

A unit is what one action compiles: a source, or all the PGF files. A target of several units has a link if it writes
pgf or json, and each unit leaves a piece for that.
"""

load(":formats.bzl", "LINKED_FORMATS", "check_formats", "is_monolingual", "output_names")
load(":grammar_actions.bzl", "compile_unit", "link", "validate")
load(":settings.bzl", "SETTING_ATTRS")
load(":sources.bzl", "GfInfo", "collect_sources", "source_attrs")
load(":toolchain.bzl", "TOOLCHAIN_TYPE")

def _stem(file):
    return file.basename[:-len("." + file.extension)]

def _abstract(ctx, first):
    """Gives the name of the abstract module, which the name of a file tells unless it is a .gf file."""
    if ctx.attr.abstract or first.extension == "gf":
        return ctx.attr.abstract
    return _stem(first) if first.extension == "pgf" else _stem(first) + "Abs"

def _units(ctx, srcs):
    """Divides srcs. The PGF files come first, since the first file of a link gives the flags and the probabilities."""
    compiled = [src for src in srcs if src.extension == "pgf"]
    if ctx.attr.languages and not compiled:
        fail("languages are those of the PGF files in srcs, and there is none")
    if compiled and not ctx.attr.languages and any([is_monolingual(format) for format in ctx.attr.formats]):
        fail("the files of a format are named after the languages, so list those of the PGF files as languages")

    groups = [("pgf", compiled, ctx.attr.languages)] if compiled else []
    groups += [(_stem(src), [src], [_stem(src)]) for src in srcs if src.extension != "pgf"]
    return [
        struct(
            srcs = files,
            languages = languages,
            prefix = "%s.gf-units/%d-%s" % (ctx.label.name, i, name),
            mnemonic = "GfCompile",
            message = "Compiling GF grammar %s (%s)" % (ctx.label, name),
        )
        for i, (name, files, languages) in enumerate(groups)
    ]

def _whole(ctx, srcs):
    """Gives the one unit of a target that is not divided."""
    only_links = all([src.extension == "pgf" for src in srcs]) and not any([is_monolingual(format) for format in ctx.attr.formats])
    return struct(
        srcs = srcs,
        prefix = ctx.label.name,
        mnemonic = "GfLink" if only_links else "GfCompile",
        message = "%s GF grammar %s" % ("Linking" if only_links else "Compiling", ctx.label),
    )

def _files_of(files, formats, languages, abstract):
    """Picks, from the files of a target by their names, those that some formats and languages give."""
    return [files[name] for names in output_names(formats, languages, abstract).values() for name in names]

def _compile_apart(ctx, sources, units, abstract, files):
    """Registers an action for each unit, and the link. It gives their reports."""
    monolingual = [format for format in ctx.attr.formats if is_monolingual(format)]
    multilingual = [format for format in ctx.attr.formats if not is_monolingual(format)]
    has_link = any([format in LINKED_FORMATS for format in multilingual])

    reports, pieces = [], []
    for unit in units:
        # With no link, what is multilingual needs only the abstract syntax, which any unit has.
        formats = monolingual if has_link or unit != units[0] else ctx.attr.formats
        outputs = _files_of(files, formats, unit.languages, abstract)
        piece = ctx.actions.declare_file("%s/%s.pgf" % (unit.prefix, abstract)) if has_link else None
        reports.append(compile_unit(ctx, sources, unit, formats, outputs, piece, parts_of = "" if monolingual else abstract))
        pieces.append(piece)
    if not has_link:
        return reports
    return reports + [link(ctx, abstract, reports, pieces, multilingual, _files_of(files, multilingual, [], abstract))]

def _gf_grammar_impl(ctx):
    sources = collect_sources(ctx)
    if not sources.srcs:
        fail("srcs has no grammar")
    check_formats(ctx.attr.formats)
    abstract = _abstract(ctx, sources.srcs[0])
    units = _units(ctx, sources.srcs)

    languages = [language for unit in units for language in unit.languages]
    groups, files = {}, {}
    for format, names in output_names(ctx.attr.formats, languages, abstract).items():
        for name in names:
            # A folder for each target lets two targets compile modules of one name.
            files[name] = ctx.actions.declare_file(ctx.label.name + "/" + name)
        groups[format] = depset([files[name] for name in names])

    # The formats that are types compile no language, so they gain nothing by units.
    compiles_languages = any([is_monolingual(format) or format in LINKED_FORMATS for format in ctx.attr.formats])
    if len(units) > 1 and compiles_languages:
        reports = _compile_apart(ctx, sources, units, abstract, files)
    else:
        reports = [compile_unit(ctx, sources, _whole(ctx, sources.srcs), ctx.attr.formats, files.values())]
    passed = validate(ctx, sources, reports)
    return sources.providers + [
        DefaultInfo(files = depset(files.values()), runfiles = ctx.runfiles(files.values())),
        OutputGroupInfo(_validation = depset([passed]), **groups),
    ]

gf_grammar = rule(
    doc = "Compiles grammars, each in an action of its own, and links them. A validation action shows their warnings.",
    implementation = _gf_grammar_impl,
    attrs = dict(
        source_attrs("The concrete modules and BNF files to compile, and the PGF files to convert or link.").items() + SETTING_ATTRS.items(),
        formats = attr.string_list(doc = "The formats to write. Each has an output group.", default = ["regulus"], allow_empty = False),
        abstract = attr.string(doc = "The name of the abstract module, for the formats whose file is named after it."),
        languages = attr.string_list(doc = "The full names of the languages to take from the PGF files in `srcs`."),
    ),
    provides = [GfInfo],
    toolchains = [TOOLCHAIN_TYPE],
)
