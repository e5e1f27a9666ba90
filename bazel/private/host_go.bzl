"""The repository rule gf_host_go_toolchain."""

load(":platforms.bzl", "constraints_of", "executable_name")

_BUILD = """\
load("{defs}", "gf_toolchain")

exports_files(["{executable}"])

gf_toolchain(
    name = "toolchain",
    exec_compatible_with = {constraints},
    grafter = "{executable}",
)
"""

# The executable is in the key of every action, so its bytes must not depend on where it is built.
_GO_ENVIRONMENT = {"CGO_ENABLED": "0", "GOFLAGS": "-trimpath -buildvcs=false", "GOWORK": "off"}

# One line for each of the module's own packages: its path, then the files that go into it.
_LIST_FORMAT = "{{if and .Module .Module.Main}}{{slice .ImportPath (len .Module.Path)}} {{join .GoFiles \" \"}} {{join .EmbedFiles \" \"}}{{end}}"

_MOST_PACKAGES = 10000  # Starlark has no while.

def _source(ctx, path):
    return ctx.path("%s/%s" % (ctx.path(Label("//:go.mod")).dirname, path))

def _go(ctx, arguments, environment = {}):
    go = ctx.which("go") or ctx.which("go.exe")
    if not go:
        fail("there is no go on PATH; install Go, or register another toolchain")
    result = ctx.execute([go] + arguments, environment = dict(_GO_ENVIRONMENT, **environment), working_directory = str(_source(ctx, ".")))
    if result.return_code:
        fail("go %s failed:\n%s" % (arguments[0], result.stderr))
    return result.stdout

def _watch(ctx, path):
    if hasattr(ctx, "watch"):
        ctx.watch(_source(ctx, path))
    elif _source(ctx, path).exists:
        ctx.path(Label("//:" + path))

def _watch_build_files(ctx):
    """Follows the BUILD files from the command, and the sources that they name.

    Before 7.1 Bazel watches no folder, so only a BUILD file shows it that a file was added. It also
    restarts a repository rule for each file that is new to it, which is cheap only until Go is run.
    """
    packages = ["cmd/grafter"]
    for i in range(_MOST_PACKAGES):
        if i == len(packages):
            break
        build = packages[i] + "/BUILD.bazel"
        _watch(ctx, build)
        text = ctx.read(_source(ctx, build)) if _source(ctx, build).exists else ""
        for word in text.split("\ngo_test(")[0].split('"')[1::2]:
            if word.endswith(".go"):
                _watch(ctx, packages[i] + "/" + word)
            elif word.startswith("//") and ":" not in word and word[2:] not in packages:
                packages.append(word[2:])

def _watch_sources(ctx, environment):
    """Makes Bazel build the executable again when a file of it changes, comes or goes."""
    for line in _go(ctx, ["list", "-deps", "-f", _LIST_FORMAT, "./cmd/grafter"], environment).strip().splitlines():
        words = [word for word in line.split(" ") if word]
        package = words[0].lstrip("/")
        for name in words[1:]:
            _watch(ctx, package + "/" + name)
        if hasattr(ctx, "watch"):
            _source(ctx, package).readdir(watch = "auto")

def _gf_host_go_toolchain_impl(ctx):
    _watch(ctx, "go.mod")
    _watch(ctx, "go.sum")
    _watch_build_files(ctx)
    os, arch = _go(ctx, ["env", "GOHOSTOS", "GOHOSTARCH"]).splitlines()
    constraints = constraints_of(os, arch)
    if not constraints:
        fail("the host is %s/%s, for which there is no platform here; build grafter and declare it with gf_toolchain" % (os, arch))
    environment = {"GOARCH": arch, "GOOS": os}
    _watch_sources(ctx, environment)
    executable = executable_name(os)
    ctx.report_progress("Building grafter with Go")
    _go(ctx, ["build", "-ldflags=-s -buildid=", "-o", ctx.path(executable), "./cmd/grafter"], environment)
    ctx.file("BUILD.bazel", executable = False, content = _BUILD.format(
        constraints = constraints,
        defs = Label("//bazel:defs.bzl"),
        executable = executable,
    ))

gf_host_go_toolchain = repository_rule(
    doc = "Builds grafter with the `go` on PATH, and declares `:toolchain`.",
    implementation = _gf_host_go_toolchain_impl,
    configure = True,
)
