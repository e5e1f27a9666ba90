;;; grafter.el --- GF grammars with Grafter's language server  -*- lexical-binding: t -*-

;;; Commentary:

;; A major mode for Grammatical Framework, and its entry for eglot.
;; Load this file, and run M-x eglot in a .gf buffer.

;;; Code:

(defgroup grafter nil
  "GF grammars with Grafter."
  :group 'languages)

(defcustom grafter-program "grafter"
  "The Grafter executable."
  :type 'string)

(defconst grafter--keywords
  (regexp-opt '("abstract" "case" "cat" "concrete" "data" "def" "flags" "fun" "in" "incomplete" "instance"
                "interface" "let" "lin" "lincat" "lindef" "linref" "of" "open" "oper" "param" "pattern" "pre"
                "printname" "resource" "strs" "table" "variants" "where" "with")
              'symbols))

(defvar grafter-mode-syntax-table
  (let ((table (make-syntax-table)))
    (modify-syntax-entry ?{ "(}1b" table)
    (modify-syntax-entry ?} "){4b" table)
    (modify-syntax-entry ?- ". 123" table)
    (modify-syntax-entry ?\n ">" table)
    (modify-syntax-entry ?' "_" table)
    (dolist (character '(?+ ?* ?= ?< ?> ?| ?/ ?$))
      (modify-syntax-entry character "." table))
    table))

;;;###autoload
(define-derived-mode grafter-mode prog-mode "GF"
  "Major mode for Grammatical Framework."
  (setq-local comment-start "-- ")
  (setq-local font-lock-defaults
              `(((,grafter--keywords . font-lock-keyword-face)
                 (,(regexp-opt '("Str" "Strs" "Tok" "Type" "PType") 'symbols) . font-lock-type-face)))))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.\\(gf\\|labels\\)\\'" . grafter-mode))

(defvar eglot-server-programs)

(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs
               `((grafter-mode gf-mode) . ,(lambda (&rest _) (list grafter-program "lsp")))))

(provide 'grafter)
;;; grafter.el ends here
