"""How GF sources pass from one target to the next."""

GfInfo = provider(
    doc = "The GF modules that a target offers.",
    fields = {"transitive_sources": "A depset of .gf files, with each library before its dependencies."},
)

RglInfo = provider(
    doc = "Tells that some of the sources of a target are the Resource Grammar Library.",
    fields = {"files": "A depset of one file, src/FOLDER/NAME.gf, from each copy of the library."},
)

# What the commands take in the place of a module. Only a .gf file can be imported.
GRAMMAR_EXTENSIONS = [".gf", ".cf", ".ebnf", ".pgf"]

def source_attrs(srcs_doc, mandatory = True, extensions = GRAMMAR_EXTENSIONS):
    """Gives the attributes that collect_sources reads."""
    return {
        "srcs": attr.label_list(doc = srcs_doc, allow_files = extensions, mandatory = mandatory, allow_empty = not mandatory),
        "deps": attr.label_list(doc = "The targets that have the imported modules.", providers = [GfInfo]),
    }

def collect_sources(ctx):
    """Gathers srcs and deps.

    Args:
      ctx: The context of a rule with source_attrs.

    Returns:
      A struct: the list `srcs`, the depset `files` that may be imported, a file `rgl` of the library or None, and the
      `providers` to return.
    """

    # A gf_grammar in srcs may write other formats beside its PGF file.
    srcs = [src for src in ctx.files.srcs if "." + src.extension in GRAMMAR_EXTENSIONS]
    modules = [src for src in srcs if src.extension == "gf"]
    files = depset(modules, transitive = [dep[GfInfo].transitive_sources for dep in ctx.attr.deps], order = "topological")
    rgl = depset(transitive = [dep[RglInfo].files for dep in ctx.attr.deps if RglInfo in dep])
    copies = rgl.to_list()
    if len(copies) > 1:
        fail("deps reach more than one Resource Grammar Library: " + ", ".join([str(file.owner).split("//")[0] for file in copies]))
    return struct(
        srcs = srcs,
        files = files,
        rgl = copies[0] if copies else None,
        providers = [GfInfo(transitive_sources = files), RglInfo(files = rgl)],
    )
