"""Grammars that differ from a sound one in a few attributes."""

load("@grafter//bazel:defs.bzl", "gf_grammar")

_SOUND = {"srcs": ["Blowup.gf"], "deps": [":faults"]}

_CASES = {
    "bad_flag": {"flags": ["--path=.."]},
    "bad_format": {"formats": ["braille"]},
    "bad_start": {"start": "Nowhere"},
    "blowup": {"max_rules": 3, "werror": True},
    "clash": {"formats": ["slf", "slf_sub"]},
    "contradiction": {"srcs": ["Contradiction.gf"], "werror": True},
    "file_flag": {"data": ["Broken.gf"], "flags": ["--start=$(location Broken.gf)"]},
    "many_formats": {"abstract": "Faults", "formats": ["fst", "pgf"]},
    "no_abstract": {"formats": ["pgf"]},
    "two_libraries": {"deps": ["@archived_rgl//:rgl", "@small_rgl//:rgl"]},
    "undeclared": {"deps": []},
    "uses_broken": {"deps": [":broken", ":faults"]},
    "warned": {"srcs": ["Contradiction.gf"]},
    "within_limit": {"max_rules": 4, "werror": True},
}

# buildifier: disable=unnamed-macro
def grammars():
    for name, attributes in _CASES.items():
        gf_grammar(name = name, **dict(_SOUND, **attributes))
