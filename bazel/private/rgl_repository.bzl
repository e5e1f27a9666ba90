"""The repository rule gf_rgl."""

_BUILD = """\
load("{targets}", "rgl_targets")

rgl_targets(name = "rgl")
"""

def _local_folder(ctx):
    path = ctx.attr.path
    if path.startswith("/") or path[1:2] == ":":
        return ctx.path(path)
    root = ctx.workspace_root if hasattr(ctx, "workspace_root") else ctx.path(Label("@//:WORKSPACE")).dirname
    return ctx.path("%s/%s" % (root, path))

def _gf_rgl_impl(ctx):
    if bool(ctx.attr.path) == bool(ctx.attr.urls):
        fail("gf_rgl needs either path or urls")
    if ctx.attr.urls:
        ctx.download_and_extract(ctx.attr.urls, "", ctx.attr.sha256, "", ctx.attr.strip_prefix)
        if not ctx.path("src").exists:
            fail("the archive has no folder src; set strip_prefix to the folder that holds it")
    else:
        src = _local_folder(ctx).get_child("src")
        if not src.exists:
            fail("there is no folder %s; path must be a checkout of gf-rgl" % src)
        ctx.symlink(src, "src")
        table = _local_folder(ctx).get_child("languages.csv")

        # Asking whether a file exists does not make Bazel notice when it comes or goes.
        if hasattr(ctx, "watch"):
            ctx.watch(table)
        if table.exists:
            ctx.symlink(table, "languages.csv")
    ctx.file("BUILD.bazel", _BUILD.format(targets = Label("//bazel/private:rgl_targets.bzl")), executable = False)

gf_rgl = repository_rule(
    doc = "The Resource Grammar Library: a target for each folder, such as `:english`, and `:rgl` for them all.",
    implementation = _gf_rgl_impl,
    attrs = {
        "path": attr.string(doc = "A checkout of gf-rgl, absolute or from the root of the workspace."),
        "urls": attr.string_list(doc = "Where an archive of gf-rgl is."),
        "sha256": attr.string(doc = "The checksum of the archive."),
        "strip_prefix": attr.string(doc = "The folder of the archive that holds `src`."),
    },
)
