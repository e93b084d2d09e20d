;;; glp-mode.el --- Major mode for Grassroots Logic Programs  -*- lexical-binding: t -*-

;;; Commentary:

;; Highlights GLP and vGLP source, and tells Eglot to run `glpc lsp'.

;;; Code:

(defvar glp-mode-syntax-table
  (let ((table (make-syntax-table)))
    (dolist (char (string-to-list "+-<>=|"))
      (modify-syntax-entry char "." table))
    (modify-syntax-entry ?% "<" table)
    (modify-syntax-entry ?\n ">" table)
    (modify-syntax-entry ?/ ". 14" table)
    (modify-syntax-entry ?* ". 23b" table)
    (modify-syntax-entry ?' "\"" table)
    table)
  "Syntax table for `glp-mode'.")

(defvar glp-font-lock-keywords
  '(("^\\(?:\\(?:exported\\|imported\\) +\\)?procedure\\_>" . font-lock-keyword-face)
    ("^-\\(?:mode\\|expose\\)\\_>" . font-lock-preprocessor-face)
    ("^\\([A-Z][A-Za-z0-9_]*\\).*::=" 1 font-lock-type-face)
    ("^(.*?)\\*\\([a-z][A-Za-z0-9_]*\\)" 1 font-lock-function-name-face)
    ("^[a-z][A-Za-z0-9_]*" . font-lock-function-name-face)
    ("\\_<[A-Z_][A-Za-z0-9_]*\\?" . font-lock-constant-face)
    ("\\_<[A-Z_][A-Za-z0-9_]*" . font-lock-variable-name-face))
  "Highlighting for `glp-mode'.  Readers and writers differ.")

;;;###autoload
(define-derived-mode glp-mode prog-mode "GLP"
  "Major mode for Grassroots Logic Programs."
  (setq-local comment-start "% ")
  (setq-local indent-tabs-mode nil)
  (setq-local font-lock-defaults '(glp-font-lock-keywords)))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.v?glp\\'" . glp-mode))

(defvar eglot-server-programs)
(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '(glp-mode "glpc" "lsp")))

(provide 'glp-mode)

;;; glp-mode.el ends here
