"""Builds a Go program in one way, whatever the workspace has chosen for its own Go code.

go_cross_binary can choose the SDK, but leaves cgo on and drops the .exe that Windows needs.
"""

_PURE = "@rules_go//go/config:pure"
_RACE = "@rules_go//go/config:race"
_MSAN = "@rules_go//go/config:msan"
_SDK_VERSION = "@rules_go//go/toolchain:sdk_version"

def _pin_impl(_settings, attr):
    # The detectors need cgo.
    return {_PURE: True, _RACE: False, _MSAN: False, _SDK_VERSION: attr.sdk_version}

_pin = transition(implementation = _pin_impl, inputs = [], outputs = [_PURE, _RACE, _MSAN, _SDK_VERSION])

def _pinned_binary_impl(ctx):
    binary = ctx.executable.binary
    executable = ctx.actions.declare_file(ctx.label.name + "/" + binary.basename)
    ctx.actions.symlink(output = executable, target_file = binary, is_executable = True)
    return [DefaultInfo(executable = executable)]

pinned_binary = rule(
    implementation = _pinned_binary_impl,
    attrs = {
        "binary": attr.label(doc = "A go_binary.", cfg = _pin, executable = True, mandatory = True),
        "sdk_version": attr.string(doc = "The version of Go, such as 1.26. Any of its patches will do.", mandatory = True),
    },
    executable = True,
)
