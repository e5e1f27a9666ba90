// Package base is the folder of what every stage of the compiler builds on: text, places,
// diagnostics, sets and graphs. Its packages know nothing of the structure of a grammar,
// and import no other folder of the compiler. This package holds only this comment.
//
// # Vocabulary
//
//   - A span is a range of bytes in the decoded text of a file.
//   - An anchor is the text of one judgement, such as "fun Wine : Kind ;", with the offset at
//     which it was read.
//   - A site is a span with its anchor. It can be found again after edits elsewhere in the file.
//   - A diagnostic is a message about a site. Its code names its kind, and its notes point at the
//     other sites that took part.
//   - A step is the unit in which work is counted, and a meter counts steps against a budget. Steps,
//     not seconds, decide that work is too much, so every machine gives the same answer. Package
//     internal/budget has them, since the runtime counts steps too.
//   - A diagram is a decision diagram: a function from variables with finite domains to integers.
//     A condition is a diagram whose values are 0 and 1.
//
// # Packages
//
// Each imports only those before it.
//
//   - source decodes files, and defines spans, anchors and sites.
//   - diag defines diagnostics and their codes, and words the lists and numbers in messages.
//   - parallel spreads independent jobs over the processors.
//   - share keeps one copy of each set of equal lists.
//   - bitset holds immutable sets of small integers.
//   - graph finds components, cycles, reachable nodes and equivalent nodes in directed graphs.
//   - decision builds and combines diagrams.
package base
