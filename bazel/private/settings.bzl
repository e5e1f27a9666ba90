"""The attributes that stand for flags of grafter build."""

SETTING_ATTRS = {
    "start": attr.string(doc = "The start category. The default is that of `flags startcat`, or else S."),
    "max_rules": attr.int(doc = "The number of rules for one function above which rule-blowup is reported.", default = 10000),
    "werror": attr.bool(doc = "Whether warnings are errors."),
    "flags": attr.string_list(doc = "More flags of `grafter build`. `$(location LABEL)` gives the path of a file in `data`."),
    "data": attr.label_list(doc = "The files that `flags` name.", allow_files = True),
}

def add_settings(ctx, args, in_runfiles = False):
    """Ends the arguments of an action with the settings of a target, but for werror.

    Args:
      ctx: The context of a rule with SETTING_ATTRS.
      args: The arguments.
      in_runfiles: Whether the action runs as a test.
    """
    if ctx.attr.max_rules < 1:
        fail("max_rules must be at least 1")
    args.add("--")
    args.add(ctx.attr.max_rules, format = "--max-rules=%s")
    if ctx.attr.start:
        args.add(ctx.attr.start, format = "--start=%s")
    for flag in ctx.attr.flags:
        flag = flag.replace("$(location ", "$(rootpath " if in_runfiles else "$(execpath ")
        args.add(ctx.expand_location(flag, ctx.attr.data))
