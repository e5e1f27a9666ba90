"""Runs `grafter action`, whose arguments internal/action defines."""

load(":toolchain.bzl", "TOOLCHAIN_TYPE")

def _path(file):
    return file.path

def _short_path(file):
    return file.short_path

def new_args(ctx, verb, modules = [], sources = None, in_runfiles = False):
    """Starts the arguments of an action.

    Args:
      ctx: The context of a rule.
      verb: What the action does.
      modules: The files that it works on.
      sources: What collect_sources gave, if the action may import modules.
      in_runfiles: Whether the action runs as a test.

    Returns:
      An Args object.
    """
    args = ctx.actions.args().set_param_file_format("multiline")
    args.add(verb)
    path = _short_path if in_runfiles else _path
    args.add_all(modules, map_each = path, format_each = "--module=%s")
    if in_runfiles:
        args.add(ctx.workspace_name, format = "--workspace=%s")
    if sources:
        args.add_all(sources.files, map_each = path, format_each = "--source=%s")
        if sources.rgl:
            args.add(path(sources.rgl).rsplit("/", 2)[0], format = "--rgl=%s")
    return args

def run(ctx, args, progress_message, **kwargs):
    """Registers an action, which may run in a worker. The other arguments are those of ctx.actions.run."""
    ctx.actions.run(
        executable = ctx.toolchains[TOOLCHAIN_TYPE].grafter,
        # A worker is started with the first argument, and is sent the second.
        arguments = ["action", args.use_param_file("@%s", use_always = True)],
        # Bzlmod writes a label of the main repository with @@, and Bazel 4 does not know %{label}.
        progress_message = progress_message.replace("@@//", "//"),
        execution_requirements = {
            "requires-worker-protocol": "json",
            "supports-workers": "1",
            "worker-key-mnemonic": "Grafter",
        },
        **dict(_TOOLCHAIN_ARGUMENT, **kwargs)
    )

# Automatic execution groups need to be told an action's toolchain, and Bazel 4 refuses the argument.
_TOOLCHAIN_ARGUMENT = {"toolchain": TOOLCHAIN_TYPE} if hasattr(Label("//:BUILD.bazel"), "same_package_label") else {}
