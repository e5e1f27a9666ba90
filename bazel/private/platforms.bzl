"""Bazel's constraints for Go's names of systems and architectures."""

_SYSTEMS = {"darwin": "osx", "freebsd": "freebsd", "linux": "linux", "windows": "windows"}

_ARCHITECTURES = {"amd64": "x86_64", "arm64": "aarch64"}

def constraints_of(os, arch):
    """Gives the labels of a platform's constraints as strings, or None if there are none for it here."""
    if os not in _SYSTEMS or arch not in _ARCHITECTURES:
        return None
    return [str(Label("@platforms//os:" + _SYSTEMS[os])), str(Label("@platforms//cpu:" + _ARCHITECTURES[arch]))]

def executable_name(os):
    """Gives the name of grafter's file on a system."""
    return "grafter.exe" if os == "windows" else "grafter"
