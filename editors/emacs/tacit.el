;;; tacit.el --- Tacit's types in Emacs, through eglot  -*- lexical-binding: t -*-

;;; Commentary:

;; Put `tacit' on PATH and this file on `load-path', then (require 'tacit).
;; Emacs takes .pl for Perl: start such a file with "% -*- mode: prolog -*-", or use M-x prolog-mode.

;;; Code:

(require 'eglot)

(defvar tacit-mode-syntax-table
  (let ((table (make-syntax-table)))
    (modify-syntax-entry ?\( "()1n" table)
    (modify-syntax-entry ?\) ")(4n" table)
    (modify-syntax-entry ?* ". 23n" table)
    (modify-syntax-entry ?' "_" table)
    (dolist (operator (string-to-list "+-/=<>&|%$"))
      (modify-syntax-entry operator "." table))
    table))

(defconst tacit--keywords
  (regexp-opt (split-string "and as assert begin do done downto else end exception false for fun function functor
                             if in include lazy let match module mutable of open rec sig struct then to true try
                             type val when while with")
              'symbols))

;;;###autoload
(define-derived-mode tacit-mode prog-mode "Tacit"
  "Major mode for Tacit's ML levels."
  (setq-local comment-start "(* ")
  (setq-local comment-end " *)")
  (setq-local font-lock-defaults `((,tacit--keywords ("\\_<[A-Z][[:alnum:]_']*" . font-lock-type-face))))
  ;; Without this, the character '"' would open a string.
  (setq-local syntax-propertize-function
              (syntax-propertize-rules ("\\_<\\('\\)\\(?:[^\\'\n]\\|\\\\.\\)\\('\\)" (1 "\"") (2 "\"")))))

(add-to-list 'auto-mode-alist '("\\.tacit\\'" . tacit-mode))
;; Emacs takes .ml for Lisp. A mode for OCaml that has claimed those files keeps them.
(when (memq (assoc-default "a.ml" auto-mode-alist #'string-match) '(nil lisp-mode))
  (add-to-list 'auto-mode-alist '("\\.ml\\'" . tacit-mode)))

(add-to-list 'eglot-server-programs '(tacit-mode "tacit" "lsp"))
(add-to-list 'eglot-server-programs '(prolog-mode "tacit" "lsp"))
(add-hook 'tacit-mode-hook #'eglot-ensure)
(add-hook 'prolog-mode-hook #'eglot-ensure)

(provide 'tacit)
;;; tacit.el ends here
