;;; tacit-test.el --- Drives tacit.el with real eglot  -*- lexical-binding: t -*-

;; Run it in an empty folder: `cargo xtask test-external emacs'.

(require 'ert)
(require 'tacit)

(defconst tacit-test--patience 60)

(setq eglot-sync-connect t
      eglot-connect-timeout tacit-test--patience)

(defmacro tacit-test--visiting (name text &rest body)
  "Run BODY in a new file NAME that holds TEXT, once eglot manages it."
  (declare (indent 2))
  `(let ((coding-system-for-write 'utf-8))
     (write-region ,text nil ,name)
     (with-current-buffer (find-file-noselect ,name)
       ;; `eglot-ensure' connects after the next command, and a batch run has none.
       (run-hooks 'post-command-hook)
       (should (eglot-managed-p))
       (flymake-start)
       ,@body)))

(defun tacit-test--hover (word)
  "The text of the hover at the last letter of the first WORD."
  (goto-char (point-min))
  (search-forward word)
  (backward-char)
  (let ((hover (jsonrpc-request (eglot-current-server) :textDocument/hover (eglot--TextDocumentPositionParams)
                                :timeout tacit-test--patience)))
    (eglot--hover-info (plist-get hover :contents))))

(defun tacit-test--await-marks (expected)
  "Wait until the texts that flymake marks are EXPECTED."
  (let ((deadline (+ (float-time) tacit-test--patience))
        (marks (lambda ()
                 (mapcar (lambda (found)
                           (buffer-substring (flymake-diagnostic-beg found) (flymake-diagnostic-end found)))
                         (flymake-diagnostics)))))
    (while (and (not (equal (funcall marks) expected)) (< (float-time) deadline))
      (accept-process-output nil 0.05))
    (should (equal (funcall marks) expected))))

(ert-deftest tacit-hover ()
  (tacit-test--visiting "twice.tacit" "let twice f x = f (f x)\n"
    (should (string-search "('a -> 'a) -> 'a -> 'a" (tacit-test--hover "twice")))))

(ert-deftest tacit-clash-goes-when-it-is-mended ()
  (tacit-test--visiting "clash.ml" "let size = (\"é\", succ true)\n"
    (tacit-test--await-marks '("true"))
    (search-forward "true")
    (replace-match "1")
    ;; Eglot sends edits when Emacs is idle, which a batch run never is.
    (eglot--signal-textDocument/didChange)
    (flymake-start)
    (tacit-test--await-marks '())))

(ert-deftest tacit-prolog-hover ()
  (tacit-test--visiting "size.pl" "% -*- mode: prolog -*-\nsize([], 0).\nsize([_|T], N) :- size(T, M), N is M + 1.\n"
    (should (string-search "size(list" (tacit-test--hover "size")))))

(ert-deftest tacit-comments-nest-and-a-quote-character-opens-no-string ()
  (with-temp-buffer
    (tacit-mode)
    (insert "let c = '\"' (* a (* b *) c")
    (should (nth 4 (syntax-ppss)))
    (insert " *) d")
    (should-not (nth 8 (syntax-ppss)))))
