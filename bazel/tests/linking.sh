# Sourced by run: the checks of targets that have several languages, or files other than modules.

# linked_is_whole PGF MODULE... expects a linked file to be the one that grafter build writes at once.
linked_is_whole() {
  "$scratch/grafter" build -f pgf,json,go -o "$scratch/whole" "${@:2}" 2>>"$log" || die "grafter build"
  cmp "$1" "$scratch/whole/$(basename "$1")" || die "the linked file is not that of grafter build"
}

an_edit_to_one_of_ten_languages_compiles_it_and_links() {
  local n all=''
  mkdir ten
  echo 'abstract Count = {cat S ; N ; fun Say : N -> S ; One, Two : N ;}' >ten/Count.gf
  for n in {0..9}; do
    echo "concrete Count$n of Count = {lincat S, N = Str ; lin Say n = \"say\" ++ n ; One = \"one$n\" ; Two = \"two$n\" ;}" \
      >"ten/Count$n.gf"
    all+=" //ten:ten (Count$n)"
  done
  cat >ten/BUILD.bazel <<'END'
load("@grafter//bazel:defs.bzl", "gf_grammar", "gf_library")

gf_library(name = "count", srcs = ["Count.gf"])

gf_grammar(
    name = "ten",
    srcs = glob(["Count*.gf"], exclude = ["Count.gf"]),
    abstract = "Count",
    formats = ["go", "jsgf", "json", "pgf"],
    deps = [":count"],
)
END
  compiles "${all# }" //ten
  sed -i s/two7/deux/ ten/Count7.gf
  compiles '//ten:ten (Count7)' //ten
  did Linking //ten:ten
  (($(grep -c '^SUBCOMMAND' "$log") == 2)) || die "more ran than one compile and one link"

  local out=bazel-bin/ten/ten
  for n in Count.pgf Count.json count.go; do linked_is_whole $out/$n ten/Count?.gf; done
  has $out/Count7.jsgf deux
  [[ $("$scratch/grafter" linearize --lang Count7 $out/Count.pgf 'Say Two') == 'say deux' ]] || die "linearize"
  [[ $("$scratch/grafter" parse --lang Count3 $out/Count.pgf 'say two3') == 'Say Two' ]] || die "parse"
  rm -r ten
}

targets_are_linked_converted_and_tested() {
  passes test //linking:all
  says 'Executed 2 out of 2 tests'
  local out=bazel-bin/linking name
  for name in targets mixed with_parts; do
    linked_is_whole $out/$name/Lights.pgf --path rooms --path bazel-bin/rooms linking/Lights{Eng,Ger}.gf
  done
  has $out/converted/LightsGer.jsgf küche
  has $out/lift/lift.jsgf again
  [[ $("$scratch/grafter" parse $out/lift/liftAbs.pgf 'go up again') == 'Go (Twice Up)' ]] || die "parse"
  has $out/treebank.conllu lamps
}
