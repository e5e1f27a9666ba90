"""The files that each output format gives. A test in internal/action holds the compiler to this table."""

_FILES = {
    "bnf": ["{concrete}.bnf"],
    "dot": ["{concrete}.dot"],
    "fst": ["{concrete}.fst.txt", "{concrete}.syms"],
    "gbnf": ["{concrete}.gbnf"],
    "gsl": ["{concrete}.gsl"],
    "jsgf": ["{concrete}.jsgf"],
    "json": ["{abstract}.json"],
    "pgf": ["{abstract}.pgf"],
    "regulus": ["{concrete}.regulus"],
    "slf": ["{concrete}.slf"],
    "slf_sub": ["{concrete}.slf"],
    "srgs_abnf": ["{concrete}.gram"],
    "srgs_xml": ["{concrete}.grxml"],
}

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
        if format not in _FILES:
            fail("there is no format %r; the formats are %s" % (format, ", ".join(_FILES)))
        names[format] = []
        for pattern in _FILES[format]:
            if "{concrete}" in pattern:
                names[format] += [pattern.format(concrete = concrete) for concrete in concretes]
            elif abstract:
                names[format].append(pattern.format(abstract = abstract))
            else:
                fail("the %s file is named after the abstract module, so give its name as abstract" % format)
        for name in names[format]:
            if name in writers:
                fail("%s would be written twice, as %s and as %s; use two targets" % (name, writers[name], format))
            writers[name] = format
    return names
