"""The repository rule gf_host_go_toolchain."""

_BUILD = """\
load("{defs}", "gf_toolchain")

exports_files(["{executable}"])

gf_toolchain(
    name = "toolchain",
    exec_compatible_with = {constraints},
    grafter = "{executable}",
)
"""

_CONSTRAINTS = {
    "amd64": "cpu:x86_64",
    "arm64": "cpu:aarch64",
    "darwin": "os:osx",
    "freebsd": "os:freebsd",
    "linux": "os:linux",
    "windows": "os:windows",
}

# The executable is in the key of every action, so its bytes must not depend on where it is built.
_GO_ENVIRONMENT = {"CGO_ENABLED": "0", "GOFLAGS": "-trimpath -buildvcs=false", "GOWORK": "off"}

# One line for each of the module's own packages: its path, then the files that go into it.
_LIST_FORMAT = "{{if and .Module .Module.Main}}{{slice .ImportPath (len .Module.Path)}} {{join .GoFiles \" \"}} {{join .EmbedFiles \" \"}}{{end}}"

def _go(ctx, arguments, environment = {}):
    go = ctx.which("go") or ctx.which("go.exe")
    if not go:
        fail("there is no go on PATH; install Go, or register another toolchain")
    root = ctx.path(Label("//:go.mod")).dirname
    result = ctx.execute([go] + arguments, environment = dict(_GO_ENVIRONMENT, **environment), working_directory = str(root))
    if result.return_code:
        fail("go %s failed:\n%s" % (arguments[0], result.stderr))
    return result.stdout

def _watch_sources(ctx, environment):
    """Makes Bazel build the executable again when a file of it changes, comes or goes."""
    root = ctx.path(Label("//:go.mod")).dirname
    files = ["go.mod", "go.sum"]
    for line in _go(ctx, ["list", "-deps", "-f", _LIST_FORMAT, "./cmd/grafter"], environment).strip().splitlines():
        words = [word for word in line.split(" ") if word]
        package = words[0].lstrip("/")
        folder = ctx.path("%s/%s" % (root, package))
        files += [package + "/" + name for name in words[1:]]
        if hasattr(ctx, "watch"):
            folder.readdir(watch = "auto")
        elif folder.get_child("BUILD.bazel").exists:
            files.append(package + "/BUILD.bazel")  # Old versions watch no folder, but this lists its files.
    for file in files:
        if hasattr(ctx, "watch"):
            ctx.watch("%s/%s" % (root, file))
        else:
            ctx.path(Label("//:" + file))

def _gf_host_go_toolchain_impl(ctx):
    os, arch = _go(ctx, ["env", "GOHOSTOS", "GOHOSTARCH"]).splitlines()
    if os not in _CONSTRAINTS or arch not in _CONSTRAINTS:
        fail("the host is %s/%s, for which there is no platform here; build grafter and declare it with gf_toolchain" % (os, arch))
    environment = {"GOARCH": arch, "GOOS": os}
    _watch_sources(ctx, environment)
    executable = "grafter.exe" if os == "windows" else "grafter"
    ctx.report_progress("Building grafter with Go")
    _go(ctx, ["build", "-ldflags=-s -buildid=", "-o", ctx.path(executable), "./cmd/grafter"], environment)
    ctx.file("BUILD.bazel", executable = False, content = _BUILD.format(
        constraints = [str(Label("@platforms//" + _CONSTRAINTS[name])) for name in [os, arch]],
        defs = Label("//bazel:defs.bzl"),
        executable = executable,
    ))

gf_host_go_toolchain = repository_rule(
    doc = "Builds grafter with the `go` on PATH, and declares `:toolchain`.",
    implementation = _gf_host_go_toolchain_impl,
    configure = True,
)
