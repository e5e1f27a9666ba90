"""The names of the files that a grammar gives."""

load(":format_files.bzl", "FORMAT_FILES")

# These hold the rules of all the languages, so a target of several needs a link for them.
LINKED_FORMATS = ["json", "pgf"]

def is_monolingual(format):
    """Tells whether a format has a file for each language."""
    return "{concrete}" in FORMAT_FILES[format][0]

def check_formats(formats):
    """Fails if a format does not exist."""
    for format in formats:
        if format not in FORMAT_FILES:
            fail("there is no format %r; the formats are %s" % (format, ", ".join(FORMAT_FILES)))

def output_names(formats, concretes, abstract):
    """Names the files of a grammar, and fails if two would be the same.

    Args:
      formats: The names of formats.
      concretes: The names of the concrete modules.
      abstract: The name of their abstract module, or "".

    Returns:
      A dict from each format to the names of its files.
    """
    names, writers = {}, {}
    for format in formats:
        names[format] = []
        for pattern in FORMAT_FILES[format]:
            if is_monolingual(format):
                names[format] += [pattern.format(concrete = concrete) for concrete in concretes]
            elif abstract:
                names[format].append(pattern.format(abstract = abstract, lowercase_abstract = abstract.lower()))
            else:
                fail("the %s file is named after the abstract module, so give its name as abstract" % format)
        for name in names[format]:
            if name in writers:
                fail("%s would be written twice, as %s and as %s; use two targets" % (name, writers[name], format))
            writers[name] = format
    return names
