"""The module extension grafter, which offers the executables of a release as toolchains.

It makes a repository for each platform's archive, and one that declares their toolchains. So Bazel downloads only
the archive of a platform that runs an action.
"""

load(":platforms.bzl", "constraints_of", "executable_name")

_TOOLCHAIN = """
gf_toolchain(
    name = "{name}",
    exec_compatible_with = {constraints},
    grafter = "{executable}",
)
"""

def _archive_impl(ctx):
    # By position, since the argument that strips a prefix has had two names.
    ctx.download_and_extract(ctx.attr.urls, "", ctx.attr.sha256, "", ctx.attr.folder)
    ctx.file("BUILD.bazel", "exports_files([%r])\n" % ctx.attr.executable, executable = False)

_archive = repository_rule(
    implementation = _archive_impl,
    attrs = {"executable": attr.string(), "folder": attr.string(), "sha256": attr.string(), "urls": attr.string_list()},
)

def _toolchains_impl(ctx):
    load_statement = 'load("%s", "gf_toolchain")\n' % Label("//bazel:defs.bzl")
    ctx.file("BUILD.bazel", load_statement + "".join(ctx.attr.declarations), executable = False)

_toolchains = repository_rule(implementation = _toolchains_impl, attrs = {"declarations": attr.string_list()})

def _declare_platform(tag, version, platform):
    """Makes the repository of one archive, and gives the declaration of its toolchain."""
    os, _, arch = platform.partition("-")
    constraints = constraints_of(os, arch)
    if not constraints:
        fail("%r is no platform; write it as in the name of its archive, such as \"linux-amd64\", in" % platform, tag)

    # Bazel would take an empty checksum for leave to check nothing.
    sha256 = tag.sha256[platform]
    if len(sha256) != 64 or sha256.lower().strip("0123456789abcdef"):
        fail("the checksum of %s must be 64 hexadecimal digits, as in the release's SHA256SUMS, in" % platform, tag)

    name = "grafter_%s_%s" % (os, arch)
    folder = "grafter-%s-%s" % (version, platform)
    archive = folder + (".zip" if os == "windows" else ".tar.gz")
    _archive(
        name = name,
        executable = executable_name(os),
        folder = folder,
        sha256 = sha256,
        urls = [url.rstrip("/") + "/" + archive for url in tag.urls],
    )
    return _TOOLCHAIN.format(name = name, constraints = constraints, executable = "@%s//:%s" % (name, executable_name(os)))

def _grafter_impl(ctx):
    # A dependency does not know which release of the rules the build has come to use, so its choice is passed over.
    tags = [tag for module in ctx.modules if module.is_root for tag in module.tags.prebuilt]
    if len(tags) > 1:
        fail("a module may name only one release, but this one has", *tags)

    declarations = []
    for tag in tags:
        if not tag.urls or not tag.sha256:
            fail("urls and sha256 may not be empty in", tag)
        rules = [module for module in ctx.modules if module.name == "grafter"][0]
        version = "v" + (tag.version or rules.version).removeprefix("v")
        declarations = [_declare_platform(tag, version, platform) for platform in tag.sha256]
    _toolchains(name = "grafter_prebuilt", declarations = declarations)
    return ctx.extension_metadata(reproducible = True)

_prebuilt = tag_class(
    doc = "Takes the executable from the archives of a release, so that nothing needs Go.",
    attrs = {
        "urls": attr.string_list(doc = "The folders that hold the archives. Each is a mirror of the others.", mandatory = True),
        "sha256": attr.string_dict(doc = "The checksum of the archive of each platform, such as `linux-amd64`.", mandatory = True),
        "version": attr.string(doc = "The release, such as `v1.2.3`. The default is the version of the rules."),
    },
)

grafter = module_extension(
    doc = "Chooses where the `grafter` executable comes from.",
    implementation = _grafter_impl,
    tag_classes = {"prebuilt": _prebuilt},
)
