// Package ud is the folder that turns abstract syntax trees into dependency trees, such as those of Universal
// Dependencies (UD). The method is that of Kolachina and Ranta 2016, "From Abstract Syntax to Universal Dependencies",
// LiLT 13(3), whose sections the comments cite. This package has no code.
//
// The conversion needs only the text of one tree, with the function that gave each word. So it rests on the front
// end's linearizer, and expands no parameters.
//
// # Vocabulary
//
// The examples are for the tree PredVP (DetCN the_Det cat_CN) (CompAP black_AP), "the cat is black".
//
//   - A dependency tree has the words for its nodes. Each word but the root hangs from a head, by an edge with a label:
//     "cat" hangs from "black" as nsubj. A tag is a word's part of speech.
//   - A configuration is a list of rules. It is written in label files.
//   - An abstract rule labels the arguments of a function, and calls one of them head: PredVP nsubj head.
//   - The spine of a phrase is the path down from it through the arguments labelled head. The word at its end is the
//     phrase's head word (section 2.2).
//   - A syncategorematic word has no function of its own, like "is" (section 2.4). Abstract rules cannot reach it, and
//     leave it the dummy label dep.
//   - A concrete rule is for one language, and relabels such words: CompAP head {"is"} cop head.
//   - A rule is local if it names only a function, and non-local if it has patterns for the arguments too (Table 7).
//
// The conversion to UD 2 goes beyond the paper, and has these words too:
//
//   - A directive is a line of a label file that speaks of single words. It starts with #.
//   - A reading gives a word form its lemma, its tag and its features: "is" is the auxiliary "be".
//   - A change relabels or moves the words of a finished tree that meet some conditions.
//   - A token is what is written as one word. It may be several syntactic words, which are the nodes of the tree.
//
// # Packages
//
// Each imports only those above it:
//
//   - labels reads label files (Figure 19), and checks them against the abstract syntax.
//   - builtin has the label files for the library in UD 2.
//   - dependency applies a configuration to a tree (section 2.2, and Algorithms 1 and 2).
//
// The public package compiler collapses the trees, and internal/treebank writes and scores them.
package ud
